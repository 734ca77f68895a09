import { STATUS_CODES } from 'node:http';
import { ClientError } from '@ucri2/client';
import { DatabaseError } from '@ucri2/control-room';
import { PROBLEM_STATUS, Problem } from '../problem.js';
import { portable } from './portable.js';
import { issueViews } from './views.js';

const RETRY_AFTER_SECONDS = '1';

export function databaseAway(): Problem {
  // A commit whose reply is lost may have happened.
  return new Problem(
    'database-unavailable',
    'The database does not answer. Repeat the request, with the same key.',
  );
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof DatabaseError) return databaseAway();
  if (error instanceof ClientError) return new Problem('broker-unavailable', error.message);
  return new Problem('internal', 'The gateway has failed. Its log says where.');
}

export function problemResponse({ code, message, issues, kind }: Problem, more: object = {}): Response {
  const status = PROBLEM_STATUS[code];
  const body = {
    title: STATUS_CODES[status],
    status,
    code,
    detail: message,
    issues: issues && issueViews(issues, kind),
  };
  const headers = {
    'content-type': 'application/problem+json',
    'cache-control': 'no-store',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
    ...(status === 503 && { 'retry-after': RETRY_AFTER_SECONDS }),
    ...more,
  };
  return new Response(JSON.stringify(portable(body)), { status, headers });
}
