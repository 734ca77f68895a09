import { accessSync, constants, existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Report, toHtml, toJson, toJUnit } from '@ucri2/conformance';
import { reasonOf, UsageError } from '../terminal.js';

const FORMATS = { report: toHtml, json: toJson, junit: toJUnit };

export type OutputFlags = Partial<Record<keyof typeof FORMATS, string>>;

function outputsIn(flags: OutputFlags): { file: string; format: (report: Report) => string }[] {
  return Object.entries(FORMATS).flatMap(([flag, format]) => {
    const file = flags[flag as keyof OutputFlags];
    return file === undefined ? [] : { file, format };
  });
}

/** A wrong path must not show only after the tester has worked through the run. */
export function checkOutputs(flags: OutputFlags): void {
  if (outputsIn(flags).some(({ file }) => file.startsWith('-')))
    throw new UsageError('--report, --json and --junit each need the name of a file.');
  const files = outputsIn(flags).map(({ file }) => resolve(file));
  if (new Set(files).size < files.length)
    throw new UsageError('--report, --json and --junit each need a file of their own.');
  for (const file of files) {
    try {
      if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
      accessSync(existsSync(file) ? file : dirname(file), constants.W_OK);
    } catch (error) {
      throw new UsageError(`Cannot write ${file}: ${reasonOf(error)}`);
    }
  }
}

/** One file that cannot be written does not cost the others. */
export function writeOutputs(flags: OutputFlags, report: Report): void {
  const failures: string[] = [];
  for (const { file, format } of outputsIn(flags)) {
    try {
      writeFileSync(file, format(report));
    } catch (error) {
      failures.push(`Cannot write ${file}: ${reasonOf(error)}.`);
    }
  }
  if (failures.length > 0) throw new UsageError(failures.join(' '));
}
