import type { Role } from '@ucri2/common';
import type { DutyId } from '../duties.js';
import type { CaseKind, Verdict } from '../terms.js';
import type { Language } from '../text.js';

export interface CaseInfo {
  /** A case that runs for each app has the form `incident_transfer/forgeries`. */
  id: string;
  duties: DutyId[];
  kind: CaseKind;
  title: string;
}

export interface CaseResult extends CaseInfo {
  verdict: Verdict;
  /** What the run has seen. Text from the system is in it only with its control characters escaped. */
  observation: string;
  /** The same, and for a warning or a failure also what was expected, the source and the requests. */
  message: string;
  /** The numbers of the first requests that show it. */
  requests: number[];
}

export interface DutyResult {
  id: DutyId;
  level: 'must' | 'should';
  text: string;
  /** Files of the standard's repository, each with its heading. */
  sources: string[];
  /** Where the duty goes beyond the standard's words, or how the run reads them. */
  reading?: string | undefined;
  /** The worst verdict of its cases that have run. */
  verdict: Verdict;
}

/** A request that a case refers to. Long bodies are cut, and there is no password or token. */
export interface RequestRecord {
  number: number;
  /** RFC 3339. */
  at: string;
  /** Such as `POST /messaging/send → 400 (464)`. */
  summary: string;
  body?: string | undefined;
  reply?: string | undefined;
}

/** The result of a run, as plain JSON in one language. */
export interface Report {
  /** A run is `flooded` if it had to stop because of too many or too large requests. */
  outcome: 'finished' | 'never-connected' | 'interrupted' | 'flooded';
  /**
   * Set if the run has finished with no failure, but also with no result: no case could run, or the system never sent
   * a message in its role. Such a run has not been passed.
   */
  isInconclusive?: boolean | undefined;
  lang: Language;
  /** RFC 3339. */
  startedAt: string;
  seconds: number;
  oid: string;
  role?: Role | undefined;
  /** Each with its wire version. */
  apps: string[];
  patience: number;
  isUnattended: boolean;
  /** Whether only some cases were chosen. */
  isPartial: boolean;
  versions: { conformance: string; clientApi: string; standardCommit: string };
  duties: DutyResult[];
  cases: CaseResult[];
  requests: RequestRecord[];
}
