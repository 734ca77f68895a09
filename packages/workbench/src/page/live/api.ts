import { newUuid } from '@ucri2/common/internal';
import { useEffect, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';

const POLL_MS = 1000;
const TOKEN = new URLSearchParams(location.search).get('token') ?? '';

export const NO_ANSWER: Failure = {
  error: 'The workbench does not answer. Is ucri2 workbench still running?',
};

/** Tells every poll to ask at once, after the user has changed something. */
const changes = new EventTarget();

export type Answer<T> = { value: T; failure?: undefined } | { value?: undefined; failure: Failure };

/** The gateway's routes, under `v1/`, refuse with a problem, whose `detail` would repeat its issues. */
function failureOf({ error, detail, issues }: Partial<Failure> & { detail?: string }): Failure {
  return {
    error: error ?? (issues ? 'The control room has refused this.' : String(detail)),
    ...(issues && { issues }),
  };
}

async function call<T>(path: string, init?: RequestInit): Promise<Answer<T>> {
  const headers = { authorization: `Bearer ${TOKEN}`, 'idempotency-key': newUuid() };
  try {
    // The address is relative, since a proxy may serve the page under a subpath.
    const response = await fetch(`api/${path}`, { ...init, headers });
    const body = response.status === 204 ? {} : await response.json();
    return response.ok ? { value: body } : { failure: failureOf(body) };
  } catch {
    return { failure: NO_ANSWER };
  }
}

export function get<T>(path: string): Promise<Answer<T>> {
  return call(path);
}

async function change<T>(path: string, init: RequestInit): Promise<Answer<T>> {
  const answer = await call<T>(path, init);
  changes.dispatchEvent(new Event('change'));
  return answer;
}

export function post<T>(path: string, body: object = {}): Promise<Answer<T>> {
  return change(path, { method: 'POST', body: JSON.stringify(body) });
}

export function remove(path: string): Promise<Answer<object>> {
  return change(path, { method: 'DELETE' });
}

interface Latest<T> {
  value?: T | undefined;
  failure?: Failure | undefined;
}

/** What the server says at `path`, kept current. After a failure it keeps the last value. */
export function useLive<T>(path: string): Latest<T> {
  const [latest, setLatest] = useState<Latest<T> & { path?: string }>({});

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let round = 0;
    let value: T | undefined;
    let lastText = '';
    async function poll(): Promise<void> {
      clearTimeout(timer);
      const ownRound = ++round;
      const answer = await get<T>(path);
      // A later request has overtaken this one, or the view is gone.
      if (ownRound !== round) return;
      timer = setTimeout(poll, POLL_MS);
      const text = JSON.stringify(answer);
      if (text === lastText) return;
      lastText = text;
      value = answer.value ?? value;
      setLatest({ path, value, failure: answer.failure });
    }
    void poll();
    changes.addEventListener('change', poll);
    return () => {
      round++;
      clearTimeout(timer);
      changes.removeEventListener('change', poll);
    };
  }, [path]);

  return latest.path === path ? latest : {};
}
