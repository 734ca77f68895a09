import type { AnyApp } from '@ucri2/apps';
import { type Issue, ValidationError } from '@ucri2/common';
import { Problem, problemWith } from '../problem.js';
import { appOf, type Service } from '../service/service.js';

/** For `catch`: words the room's refusal as a problem, and lets any other error pass. */
export function refusedAs(problemOf: (issues: Issue[]) => Problem): (error: unknown) => never {
  return (error) => {
    throw error instanceof ValidationError ? problemOf(error.issues) : error;
  };
}

/** For `catch`, where the room either does not know an id or objects to the state of what it names. */
export function refusedByRoom(whole: string): (error: unknown) => never {
  return refusedAs((issues) =>
    problemWith(issues[0]?.code === 'foreign-id' ? 'not-found' : 'conflict', whole, issues),
  );
}

export function requireApp(service: Service, appId: string, appVersion: string): AnyApp {
  const app = appOf(service, { appId, appVersion });
  if (app) return app;
  const names = service.apps.map(({ id, version }) => `${id} ${version}`).join(', ');
  throw new Problem('unknown-app', `This gateway does not run that app or version. It runs: ${names}.`);
}

export function requirePeer({ oid }: Service, to: string): void {
  if (to === oid) throw new Problem('invalid-request', "/to must be another control room's OID.");
}
