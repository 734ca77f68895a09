import type { Issue } from '@ucri2/common';
import { decode } from '@ucri2/common/internal';
import { ClientError } from '../errors.js';
import type { Settings } from '../options.js';
import { httpError, networkError, retryAfterMsOf } from './failures.js';
import { aborted, unlessAborted } from './waiting.js';

export interface Call {
  path: string;
  /** JSON text, which makes the call a POST. */
  body?: string;
  /** How long the UCRM may hold the call on purpose, on top of the usual time limit. */
  holdMs?: number;
  /** Replaces `maxReplyBytes` for this call. */
  maxBytes?: number;
  signal?: AbortSignal | undefined;
}

export interface Answer {
  status: number;
  text: string;
  /** Set if the body was not clean Unicode. */
  warnings: Issue[];
  retryAfterMs: number | undefined;
}

async function* chunksOf({ body }: Response): AsyncGenerator<Uint8Array> {
  // node-fetch gives a stream of Node's, which has no reader. Not every web stream can be iterated.
  if (body && !body.getReader) return yield* body as unknown as AsyncIterable<Uint8Array>;
  const reader = body?.getReader();
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read())
    yield chunk.value;
}

async function readBody(response: Response, limit: number): Promise<Pick<Answer, 'text' | 'warnings'>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(response)) {
    size += chunk.length;
    if (size > limit)
      throw new ClientError('reply-too-large', `The UCRM's reply is larger than ${limit} bytes.`);
    chunks.push(chunk);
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
  const { path, body, holdMs = 0, maxBytes = maxReplyBytes, signal } = call;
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
    return { status, retryAfterMs: retryAfterMsOf(response), ...(await readBody(response, maxBytes)) };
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

/** The error for an answer that is no success. */
export function errorOf({ status, text, retryAfterMs }: Answer): ClientError {
  const { code } = membersOf(text);
  return httpError(status, Number.isInteger(code) ? (code as number) : undefined, retryAfterMs);
}
