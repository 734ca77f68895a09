import type { Jwk } from '@ucri2/client';
import type { Role } from '@ucri2/common';
import type { CaseInfo, CaseResult } from './report/report.js';
import type { Tester } from './scene/tester.js';
import type { Language } from './text.js';

/** A minor release may add types. */
export type Progress =
  /** A request has failed before the first poll. `summary` is safe to print. */
  | { type: 'refused'; summary: string }
  | { type: 'connected' }
  | { type: 'case-started'; case: CaseInfo }
  /** A case that watches for a late answer ends after later ones have started. */
  | { type: 'case-ended'; case: CaseResult };

/** Which cases a run has. */
export interface Selection {
  /** The ids of the apps to test, at wire version 1.0. By default `incident_transfer`. */
  apps?: readonly string[] | undefined;
  /** Only these. Each is the id of a case, that id without its app, or the id of a duty. */
  cases?: readonly string[] | undefined;
  /** The language of every text. By default `en`. */
  lang?: Language | undefined;
}

export interface ConformanceOptions extends Selection {
  /** The OID of the system under test. */
  oid: string;
  /** Its public key. Without one, its registry entry says that it does not sign. */
  key?: Jwk | undefined;
  /** For a system that implements only one side of its apps. */
  role?: Role | undefined;
  /** Without a tester the run is unattended, and its guided cases are `not-run`. */
  tester?: Tester | undefined;
  /** How many seconds the system has for each step. By default 120 with a tester, and else 10. */
  patience?: number | undefined;
  /** How many seconds to wait for the first poll. By default six times the patience, and at least 30. */
  connectWithin?: number | undefined;
  /** By default 127.0.0.1. */
  host?: string | undefined;
  /** By default a free one. */
  port?: number | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Ends the run early. It still gives its report. */
  signal?: AbortSignal | undefined;
}

function seconds(name: string, value: number): number {
  if (typeof value !== 'number' || !(value > 0 && value <= 86_400))
    throw new TypeError(`${name} must be a number of seconds above 0, and at most 86400`);
  return value;
}

/** @throws `TypeError` for a wrong `oid`, `role` or `tester`. */
export function checkOptions({ oid, role, tester }: ConformanceOptions): void {
  if (typeof oid !== 'string') throw new TypeError('oid must be an OID: numbers joined by dots');
  if (role !== undefined && role !== 'sender' && role !== 'receiver')
    throw new TypeError('role must be sender or receiver');
  if (tester && (typeof tester.act !== 'function' || typeof tester.confirm !== 'function'))
    throw new TypeError('tester needs the functions act and confirm');
}

/** @throws `TypeError` for a wrong number of seconds. */
export function limitsOf({ tester, ...given }: ConformanceOptions): {
  patience: number;
  connectWithin: number;
} {
  const patience = seconds('patience', given.patience ?? (tester ? 120 : 10));
  const { connectWithin } = given;
  return {
    patience,
    connectWithin:
      connectWithin === undefined ? Math.max(6 * patience, 30) : seconds('connectWithin', connectWithin),
  };
}
