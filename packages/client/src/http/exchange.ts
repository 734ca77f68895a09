import type { Issue } from '@ucri2/common';
import { decode } from '@ucri2/common/internal';
import { ClientError } from '../errors.js';
import type { Settings } from '../options.js';
import { nameOfCode } from '../ucri-codes.js';
import { aborted, unlessAborted } from './waiting.js';

export interface Call {
  path: string;
  /** JSON text, which makes the call a POST. */
  body?: string;
  /** How long the UCRM may hold the call on purpose, on top of the usual time limit. */
  holdMs?: number;
  signal?: AbortSignal | undefined;
}

export interface Answer {
  status: number;
  text: string;
  /** Set if the body was not clean Unicode. */
  warnings: Issue[];
}

// These end a call before its first byte is sent.
const NO_CONNECTION = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$|CERT|^UNABLE_TO_VERIFY/;

/** Keeps only the system's code: an error of `fetch` can quote the headers. */
function networkError(error: unknown): ClientError {
  const { cause, code: ownCode } = Object(error);
  const found: unknown = Object(cause).code ?? ownCode;
  const code = typeof found === 'string' && /^[A-Z0-9_]{1,64}$/.test(found) ? found : undefined;
  if (code && NO_CONNECTION.test(code))
    return new ClientError('unreachable', `The UCRM cannot be reached (${code}).`);
  return new ClientError('network', `The connection to the UCRM failed${code ? ` (${code})` : ''}.`);
}

async function readBody(response: Response, limit: number): Promise<Omit<Answer, 'status'>> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    size += chunk.value.length;
    if (size > limit)
      throw new ClientError('reply-too-large', `The UCRM's reply is larger than ${limit} bytes.`);
    chunks.push(chunk.value);
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  const decoded = decode(bytes);
  // Refusing a whole batch over one damaged byte would block the queue for good.
  return decoded.ok
    ? { text: decoded.value, warnings: decoded.warnings }
    : { text: new TextDecoder().decode(bytes), warnings: decoded.issues };
}

/** One HTTP request within the limits of time and size. Any status but a redirect is an answer. */
export async function exchange(settings: Settings, call: Call, authorization: string): Promise<Answer> {
  const { fetch, baseUrl, requestTimeoutMs, maxReplyBytes } = settings;
  const { path, body, holdMs = 0, signal } = call;
  if (signal?.aborted) throw aborted();
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, requestTimeoutMs + holdMs);
  signal?.addEventListener('abort', abort);

  async function ask(): Promise<Answer> {
    const response = await fetch(baseUrl + path, {
      method: body === undefined ? 'GET' : 'POST',
      headers: {
        accept: 'application/json',
        authorization,
        ...(body && { 'content-type': 'application/json' }),
      },
      ...(body && { body }),
      redirect: 'manual',
      signal: controller.signal,
    });
    const { status } = response;
    if (response.type === 'opaqueredirect' || (status >= 300 && status < 400)) {
      const message = 'The UCRM redirects, and credentials follow no redirect. Correct baseUrl.';
      throw new ClientError('redirect', message, { httpStatus: status });
    }
    return { status, ...(await readBody(response, maxReplyBytes)) };
  }

  try {
    // The limit must hold even for a `fetch` that ignores its signal.
    return await unlessAborted(ask(), controller.signal);
  } catch (error) {
    if (signal?.aborted) throw aborted();
    if (controller.signal.aborted) {
      throw new ClientError('timeout', `The UCRM has not answered within ${requestTimeoutMs + holdMs} ms.`);
    }
    abort();
    throw error instanceof ClientError ? error : networkError(error);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}

/** The members of a JSON object. Any other body, such as an HTML error page, has none. */
export function membersOf(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

export function invalidReply(what: string): ClientError {
  return new ClientError('invalid-reply', `The UCRM's reply is not ${what}.`);
}

export function httpError({ status, text }: Answer): ClientError {
  const member = membersOf(text).code;
  const code = Number.isInteger(member) ? (member as number) : undefined;
  const named = code === undefined ? '' : ` and code ${code} ${nameOfCode(code) ?? '(unknown)'}`;
  // The reference server gives code 475, "unauthorized", with this status too.
  const message =
    status === 413
      ? 'The request is too large for the UCRM (HTTP 413). The reference server takes 102,400 bytes.'
      : `The UCRM answered with HTTP ${status}${named}.`;
  return new ClientError('http', message, { httpStatus: status, code });
}
