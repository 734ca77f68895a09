import { ClientError } from '../errors.js';
import { nameOfCode } from '../ucri-codes.js';

// A participant that does not poll for a minute is shown offline.
const MAX_RETRY_AFTER_MS = 30_000;

// These end a call before its first byte is sent.
const NO_CONNECTION = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$|CERT|^UNABLE_TO_VERIFY/;

const ADVICE_BY_STATUS: Record<number, string> = {
  407: 'A proxy refused the request and wants credentials of its own (HTTP 407). Set them in the `fetch` option.',
  // The reference server gives code 475, "unauthorized", with this status too.
  413: 'The request is too large for the UCRM (HTTP 413). The reference server takes 102,400 bytes.',
};

export function invalidReply(what: string): ClientError {
  return new ClientError('invalid-reply', `The UCRM's reply is not ${what}.`);
}

export function httpError(httpStatus: number, code?: number, retryAfterMs?: number): ClientError {
  const named = code === undefined ? '' : ` and code ${code} ${nameOfCode(code) ?? '(unknown)'}`;
  const message = ADVICE_BY_STATUS[httpStatus] ?? `The UCRM answered with HTTP ${httpStatus}${named}.`;
  return new ClientError('http', message, { httpStatus, code, retryAfterMs });
}

/** Node's `fetch` never shows a 407. A refused tunnel names it deep in the causes, and a refused request has a blank cause. */
function isProxyRefusal(error: unknown): boolean {
  const { cause, message } = Object(error);
  if (message === 'fetch failed' && cause?.message === '' && !cause.code && !cause.errors) return true;
  return [error, cause, cause?.cause].some((each) => /^Proxy response \(407\)/.test(each?.message));
}

/** Keeps only the system's code: an error of `fetch` can quote the headers. */
export function networkError(error: unknown): ClientError {
  if (isProxyRefusal(error)) return httpError(407);
  const { cause, code: ownCode } = Object(error);
  const found: unknown = Object(cause).code ?? ownCode;
  const code = typeof found === 'string' && /^[A-Z0-9_]{1,64}$/.test(found) ? found : undefined;
  if (code && NO_CONNECTION.test(code))
    return new ClientError('unreachable', `The UCRM cannot be reached (${code}).`);
  return new ClientError('network', `The connection to the UCRM failed${code ? ` (${code})` : ''}.`);
}

/** The wait that a `Retry-After` header asks for, as seconds or as a date. */
export function retryAfterMsOf({ status, headers }: Response): number | undefined {
  const value = status >= 400 && headers?.get('retry-after')?.trim();
  if (!value) return undefined;
  // Measured from the reply's own date, the wait does not depend on whether the two clocks agree.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return Number.isNaN(wait) ? undefined : Math.min(Math.max(wait, 0), MAX_RETRY_AFTER_MS);
}
