import { readPublicKey } from '@ucri2/client/internal/connection';
import type { Account } from '@ucri2/sandbox';
import { BASE_PATH } from '@ucri2/sandbox/internal/stage';
import manifest from '../package.json' with { type: 'json' };
import { STANDARD_COMMIT } from './duties.js';
import { ROOMS } from './messages/participants.js';
import { type ConformanceOptions, checkOptions, limitsOf, type Progress } from './options.js';
import { type CaseListener, cancel, perform, review } from './perform.js';
import { appsIn, infoOn, type Planned, planOf } from './plan.js';
import type { CaseResult, Report } from './report/report.js';
import { dutiesOf, linkedRequestsOf, recordOf, resultOf, summaryOf } from './report/results.js';
import { Contacts } from './scene/contacts.js';
import type { Request } from './scene/journal.js';
import { Network } from './scene/network.js';
import { Reported } from './scene/reported.js';
import { Retries } from './scene/retries.js';
import { hasActed } from './scene/role.js';
import type { Setting } from './scene/scene.js';
import { Watch } from './scene/watch.js';
import { foreign } from './text.js';

/** A run that is listening. */
export interface ConformanceRun {
  /** What the system under test connects with. */
  account: Omit<Account, 'privateKey'>;
  /** The control rooms that the run plays. */
  rooms: { oid: string; name: string }[];
  /** Resolves when the run has ended and its port is closed, whatever the system does. */
  report: Promise<Report>;
}

async function isConnecting({ network, watch }: Setting, seconds: number): Promise<boolean> {
  const { stage, journal } = network;
  let seen = 0;
  // A poll that is refused counts too, so that the passive cases get to say why.
  function hasPolled(): boolean {
    const polls = journal.to('/messaging/receive', seen);
    seen = journal.requests.length;
    return polls.length > 0 || stage.isHoldingPoll();
  }
  return watch.within(seconds, hasPolled).catch(() => false);
}

/**
 * Starts a broker for one system, and tests that system once it polls. Everything that it sends is invented.
 *
 * @throws `TypeError` for a wrong option, `ValidationError` for a wrong OID, and Node's error if it cannot listen.
 */
export async function startConformanceRun(options: ConformanceOptions): Promise<ConformanceRun> {
  const { oid, role, tester, host, port = 0, lang = 'en', onProgress, signal } = options;
  checkOptions(options);
  const { patience, connectWithin } = limitsOf(options);
  const plan = planOf(options);
  const apps = appsIn(options);
  const key = options.key && (await readPublicKey(options.key));
  const startedAt = new Date();
  const flood = new AbortController();
  let isConnected = false;

  function tell(progress: Progress): void {
    new Promise((resolve) => resolve(onProgress?.(progress))).catch((error) =>
      console.error('UCRI2 conformance run: onProgress failed.', error),
    );
  }
  function onRequest(request: Request): void {
    if (network.journal.isFull) flood.abort();
    if (isConnected || request.httpStatus < 400) return;
    const reason =
      request.route === undefined
        ? `The base URL ends in ${BASE_PATH}.`
        : foreign(request.refusal?.reason ?? '');
    tell({ type: 'refused', summary: `${summaryOf(request)} ${reason}`.trim() });
  }
  const network = await Network.start({ oid, key, host, port, onRequest });
  const watch = new Watch(network, patience, AbortSignal.any([flood.signal, ...(signal ? [signal] : [])]));
  const retries = new Retries(network, watch);
  const contacts = new Contacts(network, watch, retries);
  const reported = new Reported(plan.map(({ id }) => id));
  const setting = {
    network,
    watch,
    contacts,
    retries,
    reported,
    key,
    apps,
    role,
    tester,
    lang,
  };

  const results = new Map<Planned, CaseResult>();
  const linked = new Set<Request>();
  const appIds = apps.map(({ id }) => id);
  const listener: CaseListener = {
    onStart: (planned) => tell({ type: 'case-started', case: infoOn(planned, lang) }),
    onEnd(planned, ownFinding) {
      const finding = reported.enter(planned.id, ownFinding);
      const result = resultOf(
        infoOn(planned, lang),
        finding,
        planned.spec.isFor ? [planned.app.id] : appIds,
        lang,
      );
      results.set(planned, result);
      for (const request of linkedRequestsOf(finding)) linked.add(request);
      tell({ type: 'case-ended', case: result });
    },
  };

  async function play(): Promise<Report['outcome']> {
    isConnected = await isConnecting(setting, connectWithin);
    if (isConnected) {
      tell({ type: 'connected' });
      await perform(plan, setting, listener);
    } else cancel(plan, listener);
    if (flood.signal.aborted) return 'flooded';
    if (!isConnected) return 'never-connected';
    return watch.signal.aborted ? 'interrupted' : 'finished';
  }

  async function conclude(): Promise<Report> {
    const outcome = await play().finally(network.stage.close);
    await review(plan, setting, listener);
    const cases = plan.flatMap((planned) => results.get(planned) ?? []);
    const isNothingSeen = !hasActed(setting) || cases.every(({ verdict }) => verdict === 'not-run');
    const hasFailed = cases.some(({ verdict }) => verdict === 'fail');
    return {
      outcome,
      ...(outcome === 'finished' && isNothingSeen && !hasFailed && { isInconclusive: true }),
      lang,
      startedAt: startedAt.toISOString(),
      seconds: Math.round((Date.now() - startedAt.getTime()) / 1000),
      oid,
      role,
      apps: apps.map(({ id, version }) => `${id} ${version}`),
      patience,
      isUnattended: !tester,
      isPartial: options.cases !== undefined,
      versions: { conformance: manifest.version, clientApi: '2.0.0', standardCommit: STANDARD_COMMIT },
      duties: dutiesOf(cases, appIds, lang),
      cases,
      requests: [...linked].sort((a, b) => a.number - b.number).map(recordOf),
    };
  }

  return {
    account: network.stage.account,
    rooms: ROOMS.map((room) => ({ oid: room.oid, name: room.name })),
    report: conclude(),
  };
}
