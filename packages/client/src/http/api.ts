import { ClientError } from '../errors.js';
import { Info } from '../generated.js';
import type { Settings } from '../options.js';
import { UCRI_CODES } from '../ucri-codes.js';
import { type Answer, type Call, exchange, httpError, invalidReply } from './exchange.js';
import { createTokens } from './tokens.js';
import { unlessAborted } from './waiting.js';

export interface ApiCall extends Call {
  /** Never repeat the call, not even with a new token. */
  once?: boolean;
  /** Told of each request that leaves with the call's own body. */
  onRequest?: (answer: Promise<Answer>) => void;
}

/** The Client API behind a token. */
export interface Api {
  /** Gives a successful answer, or throws `ClientError`. */
  call(call: ApiCall): Promise<Answer>;
  info(signal?: AbortSignal): Promise<Info>;
  /** Throws if the UCRM says that it is still starting. */
  requireStarted(signal: AbortSignal | undefined): Promise<void>;
}

export function createApi(settings: Settings): Api {
  const tokens = createTokens(settings);

  async function withToken(call: ApiCall): Promise<Answer> {
    const token = await unlessAborted(tokens.get(), call.signal);
    const request = exchange(settings, call, `Bearer ${token}`);
    call.onRequest?.(request);
    const answer = await request;
    // The status decides: code 475 also comes with faults that no token mends.
    if (answer.status === 401) tokens.drop(token);
    return answer;
  }

  const api: Api = {
    async call(call) {
      let answer = await withToken(call);
      if (answer.status === 401 && !call.once) answer = await withToken(call);
      if (answer.status < 300) return answer;
      const error = httpError(answer);
      if (error.code === UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID && call.path !== '/info') {
        await api.requireStarted(call.signal);
      }
      throw error;
    },
    async info(signal) {
      const info = Info.read((await api.call({ path: '/info', signal })).text);
      if (!info.ok) throw invalidReply('its info');
      return info.value;
    },
    async requireStarted(signal) {
      const info = await api.info(signal).catch((error: ClientError) => {
        // With no word from the UCRM at all, it may well be starting.
        if (error.kind !== 'http' && error.kind !== 'invalid-reply') throw error;
      });
      if (info?.status !== 1) return;
      const code = UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID;
      throw new ClientError('starting', 'The UCRM is still starting and does not know the OID yet.', {
        code,
      });
    },
  };
  return api;
}
