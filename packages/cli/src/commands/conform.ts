import type { Role } from '@ucri2/common';
import {
  type ConformanceRun,
  type Language,
  listCases,
  type Report,
  type Selection,
  startConformanceRun,
} from '@ucri2/conformance';
import { createDisplay } from '../conform/display.js';
import { checkOutputs, type OutputFlags, writeOutputs } from '../conform/outputs.js';
import { testerAtTerminal } from '../conform/tester.js';
import { accountLine, hostIn, portIn, startFailure } from '../servers/flags.js';
import { roomIn } from '../servers/rooms.js';
import { print, stopSignal, UsageError } from '../terminal.js';

interface Options extends OutputFlags {
  room?: string;
  host: string;
  port: string;
  app?: string[];
  case?: string[];
  role?: Role;
  unattended?: boolean;
  patience?: string;
  lang?: Language;
  list?: boolean;
}

function patienceIn(text: string): number {
  const seconds = /^\d+(\.\d+)?$/.test(text) ? Number(text) : 0;
  if (seconds <= 0 || seconds > 86_400)
    throw new UsageError('--patience must be a number of seconds, such as 10.');
  return seconds;
}

function listOf(selection: Selection): string {
  const cases = listCases(selection);
  const width = Math.max(...cases.map(({ id }) => id.length));
  return cases
    .map(
      ({ id, duties, kind, title }) =>
        `${id.padEnd(width)}  ${duties.join().padEnd(17)}  ${kind.padEnd(7)}  ${title}`,
    )
    .join('\n');
}

function bannerOf({ account, rooms }: ConformanceRun, mustSign: boolean): string {
  return [
    'UCRI2 conformance run: for tests, not for production. Never send it real data.',
    `Base URL      ${account.baseUrl}`,
    `Your system   ${accountLine({ ...account, mustSign })}`,
    `Other rooms   ${rooms.map(({ oid }) => oid).join(', ')}`,
    'Start your system, and have it answer whatever it is offered. Ctrl+C ends the run early, with a report.',
  ].join('\n');
}

function exitCodeOf({ outcome, isInconclusive, cases }: Report): number {
  // A job that has observed nothing must not be green.
  if (outcome !== 'finished' || isInconclusive) return 2;
  return cases.some(({ verdict }) => verdict === 'fail') ? 1 : 0;
}

export async function conform(options: Options): Promise<void> {
  const { role, lang = 'en' } = options;
  const selection = { apps: options.app, cases: options.case, lang };
  if (options.list) return print(process.stdout, listOf(selection));
  if (options.room === undefined)
    throw new UsageError('Name your system with --room OID, or --room OID=KEYFILE if it signs.');
  const { oid, key } = await roomIn(options.room);
  const port = portIn('--port', options.port);
  const patience = options.patience === undefined ? undefined : patienceIn(options.patience);
  checkOutputs(options);
  const host = await hostIn(options.host);

  const display = createDisplay(lang);
  const tester = options.unattended ? undefined : testerAtTerminal(lang, display.write);
  try {
    const run = await startConformanceRun({
      ...selection,
      oid,
      key: key || undefined,
      role,
      host,
      port,
      patience,
      tester,
      onProgress: display.onProgress,
      signal: stopSignal(),
    }).catch((error) => {
      throw startFailure(error);
    });
    display.write(bannerOf(run, key !== false));

    const report = await run.report;
    display.summarise(report);
    writeOutputs(options, report);
    process.exitCode = exitCodeOf(report);
  } finally {
    tester?.close();
  }
}
