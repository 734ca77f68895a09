import { type Issue, says } from '../issue/issue.js';

/** The fault of a state that is damaged, or no state of this app at all. */
export function invalidState(appId: string): Issue {
  return { code: 'invalid-state', path: '', ...says`must be a state that a flow of ${appId} has made` };
}
