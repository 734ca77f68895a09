import type { Verdict } from '../terms.js';
import type { Text } from '../text.js';
import type { Request } from './journal.js';

/** What a case has seen, and the requests that show it. */
export interface Finding {
  verdict: Verdict;
  text: Text;
  requests: Request[];
  /** What a complaint comes from: each the id of a cause, or of a case whose fault it may follow from. */
  causes?: string[];
}

function finding(verdict: Verdict): (text: Text, requests?: Request[]) => Finding {
  return (text, requests = []) => ({ verdict, text, requests });
}

export const pass = finding('pass');
export const warn = finding('warning');
export const fail = finding('fail');
export const notRun = finding('not-run');

export function isComplaint({ verdict }: Finding): boolean {
  return verdict === 'fail' || verdict === 'warning';
}

export function dueTo(cause: string | undefined, complaint: Finding): Finding {
  return cause === undefined ? complaint : { ...complaint, causes: [cause] };
}

/** Ends a case as `not-run`, from wherever it turns out that there is nothing to see. */
export class Unobservable extends Error {
  readonly text: Text;

  constructor(text: Text) {
    super(text.en);
    this.text = text;
  }
}
