import type { Issue } from '@ucri2/common';
import type { MessageNames } from '@ucri2/german';

/** Every `code` of a problem response, with its status. Callers branch on these, so none ever changes. */
export const PROBLEM_STATUS = {
  'invalid-json': 400,
  'invalid-parameter': 400,
  'idempotency-key-missing': 400,
  unauthorized: 401,
  'not-found': 404,
  'method-not-allowed': 405,
  'step-not-allowed': 409,
  conflict: 409,
  'unknown-cursor': 409,
  gone: 410,
  'too-large': 413,
  'unsupported-encoding': 415,
  'invalid-request': 422,
  'invalid-message': 422,
  'unknown-app': 422,
  'idempotency-key-reused': 422,
  internal: 500,
  'database-unavailable': 503,
  'broker-unavailable': 503,
  stopping: 503,
} as const;

export type ProblemCode = keyof typeof PROBLEM_STATUS;

/** A refusal, which becomes a response as in RFC 9457. Its message quotes no value from the request. */
export class Problem extends Error {
  override readonly name: string = 'Problem';
  readonly code: ProblemCode;
  readonly issues: Issue[] | undefined;
  /** The kind of message that the issues are about. */
  readonly kind: MessageNames | undefined;

  constructor(code: ProblemCode, detail: string, issues?: Issue[], kind?: MessageNames) {
    super(detail);
    this.code = code;
    this.issues = issues;
    this.kind = kind;
  }
}

/** A problem whose `detail` words its issues, for a caller that logs nothing else. */
export function problemWith(code: ProblemCode, whole: string, issues: Issue[], kind?: MessageNames): Problem {
  const detail = issues.map(({ path, message }) => `${path || whole} ${message}`).join('; ');
  return new Problem(code, detail.endsWith('?') ? detail : `${detail}.`, issues, kind);
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Problem('not-found', `There is no such ${what}.`);
  return value;
}
