import { ClientError } from '../errors.js';
import { Info } from '../generated.js';
import type { Settings } from '../options.js';
import { UCRI_CODES } from '../ucri-codes.js';
import { type Answer, type Call, errorOf, exchange, membersOf } from './exchange.js';
import { invalidReply } from './failures.js';
import { createTokens } from './tokens.js';
import { unlessAborted } from './waiting.js';

const UNKNOWN_OID = UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID;

export interface ApiCall extends Call {
  /** Never repeat the call, not even with a new token. */
  once?: boolean;
  /** The codes that count only from a UCRM that has finished starting. By default 470. */
  doubtedCodes?: number[];
  /** Awaited after the login and before each request. It can still abort `signal`. */
  beforeRequest?: (() => Promise<void>) | undefined;
  /** Told of each request that leaves with the call's own body. */
  onRequest?: (answer: Promise<Answer>) => void;
}

/** The Client API behind a token. */
export interface Api {
  /** Gives a successful answer, or throws `ClientError`. */
  call(call: ApiCall): Promise<Answer>;
  /** Gets a token now, so that the next call need not wait for one. */
  logIn(): Promise<void>;
  info(signal?: AbortSignal): Promise<Info>;
  /** Throws if the UCRM is still starting, when its not knowing an OID means nothing. */
  requireStarted(signal: AbortSignal | undefined): Promise<void>;
}

export function createApi(settings: Settings): Api {
  const tokens = createTokens(settings);

  async function withToken(call: ApiCall): Promise<Answer & { isTokenRefused: boolean }> {
    const token = await unlessAborted(tokens.get(), call.signal);
    if (call.beforeRequest) await call.beforeRequest();
    const request = exchange(settings, call, `Bearer ${token}`);
    call.onRequest?.(request);
    const answer = await request;
    // The status decides: code 475 also comes with faults that no token mends.
    const isTokenRefused = answer.status === 401 || answer.status === 403;
    if (isTokenRefused) tokens.drop(token);
    return { ...answer, isTokenRefused };
  }

  async function ask(call: ApiCall): Promise<Answer> {
    let answer = await withToken(call);
    if (answer.isTokenRefused && !call.once) answer = await withToken(call);
    if (answer.status >= 300) throw errorOf(answer);
    return answer;
  }

  async function isStarting(signal: AbortSignal | undefined): Promise<boolean> {
    try {
      return membersOf((await ask({ path: '/info', signal })).text).status === 1;
    } catch (error) {
      const { kind, httpStatus } = error as ClientError;
      if (kind !== 'http') throw error;
      // A UCRM that cannot give its info may well be starting. One that has no such endpoint never says so.
      return httpStatus !== 404;
    }
  }

  async function requireStarted(signal: AbortSignal | undefined, code: number = UNKNOWN_OID): Promise<void> {
    if (await isStarting(signal))
      throw new ClientError('starting', 'The UCRM is still starting and does not know the OID yet.', {
        code,
      });
  }

  return {
    requireStarted,
    async call(call) {
      const { once, doubtedCodes = [UNKNOWN_OID], signal } = call;
      try {
        return await ask(call);
      } catch (error) {
        const { kind, code = 0 } = error as ClientError;
        if (once || kind !== 'http' || !doubtedCodes.includes(code)) throw error;
        await requireStarted(signal, code);
        // It may have finished starting between its refusal and its info.
        return ask(call);
      }
    },
    async logIn() {
      await tokens.get();
    },
    async info(signal) {
      const info = Info.read((await ask({ path: '/info', signal })).text);
      if (!info.ok) throw invalidReply('its info');
      return info.value;
    },
  };
}
