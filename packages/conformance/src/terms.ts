// Public types. They stand apart, so that the package's declarations do not lead to those of Node.

/** A passive case judges all that the run has seen, an active one stages something, and a guided one asks the tester. */
export type CaseKind = 'passive' | 'active' | 'guided';

/** Only a broken "must" fails. What the run could not observe is `not-run`. */
export type Verdict = 'pass' | 'warning' | 'fail' | 'not-run';
