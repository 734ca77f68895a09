import { decodeJwt } from 'jose';
import { ClientError } from '../errors.js';
import type { Settings } from '../options.js';
import { errorOf, exchange, membersOf } from './exchange.js';

export interface Tokens {
  /** A token that should still be valid. Concurrent callers share one request. */
  get(): Promise<string>;
  /** Forgets a token that the UCRM has refused, unless a newer one has replaced it. */
  drop(token: string): void;
}

/** How long to use a token. One whose expiry cannot be read is used until the UCRM refuses it. */
function usableMs(token: string): number {
  try {
    const { exp, iat } = decodeJwt(token);
    // Measured from `iat`, the lifetime does not depend on whether the two clocks agree.
    const lifetime = Number(exp) * 1000 - (typeof iat === 'number' ? iat * 1000 : Date.now());
    if (!Number.isNaN(lifetime))
      return lifetime - Math.min(60_000, Math.max(lifetime / 10, 1000), lifetime / 2);
  } catch {
    // Not a JWT.
  }
  return Number.POSITIVE_INFINITY;
}

function basicAuthorization({ username, password }: Settings): string {
  return `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${username}:${password}`)))}`;
}

// The token is the first thing that a client asks for, so this is where a wrong URL shows.
export const WRONG_URL =
  'Check baseUrl. It must be the root of the Client API, which often ends in /ucrm/client/v0.';

function withAdvice(error: ClientError): ClientError {
  if (error.httpStatus === 404 || error.httpStatus === 405)
    return new ClientError('http', `${error.message} ${WRONG_URL}`, error);
  // A 403 without a UCRI code comes from a gateway, and says nothing about the credentials.
  if (error.httpStatus !== 401 && !(error.httpStatus === 403 && error.codeName)) return error;
  const message = `The UCRM refused the credentials (HTTP ${error.httpStatus}). Check username and password.`;
  return new ClientError('credentials', message, error);
}

export function createTokens(settings: Settings): Tokens {
  let current: { token: string; renewAt: number } | undefined;
  let pending: Promise<string> | undefined;

  async function fetchToken(): Promise<string> {
    const askedAt = Date.now();
    const answer = await exchange(settings, { path: '/token' }, basicAuthorization(settings));
    if (answer.status >= 300) throw withAdvice(errorOf(answer));
    const { token } = membersOf(answer.text);
    if (typeof token !== 'string' || !/^[!-~]+$/.test(token))
      throw new ClientError('invalid-reply', `The UCRM's reply is not a token. ${WRONG_URL}`);
    current = { token, renewAt: askedAt + usableMs(token) };
    return token;
  }

  return {
    async get() {
      if (current && Date.now() < current.renewAt) return current.token;
      pending ??= fetchToken().finally(() => {
        pending = undefined;
      });
      return pending;
    },
    drop(token) {
      if (current?.token === token) current = undefined;
    },
  };
}
