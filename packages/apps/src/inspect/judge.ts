import type { Issue, Result } from '@ucri2/common';
import { upgradeOf } from './kinds.js';
import { check, type Subject } from './subject.js';

export interface Fault extends Issue {
  /** The tool that would mend it. */
  mendedBy?: 'fix' | 'upgrade';
}

/** What there is to say of one message. It is valid if there are no `issues`. */
export interface Verdict {
  /** Missing where the input could not be read or recognised. */
  subject: Subject | undefined;
  issues: Fault[];
  warnings: Issue[];
}

/** Whether a tool's own result has nothing left to say at, above or below the fault's place. */
function mends(result: Result<unknown>, { path }: Issue): boolean {
  if (result.ok) return true;
  const place = `${path.toLowerCase()}/`;
  return !result.issues.some((left) => {
    const other = `${left.path.toLowerCase()}/`;
    return other.startsWith(place) || place.startsWith(other);
  });
}

function withRemedies(issues: Issue[], subject: Subject): Fault[] {
  const fixed = check(subject, subject.kind.read, 'read');
  const upgraded = fixed.ok ? fixed : check(subject, upgradeOf(subject.kind).upgrade, 'read');
  return issues.map((issue) => {
    if (mends(fixed, issue)) return { ...issue, mendedBy: 'fix' };
    // A draft's `additionalInfo` is renamed on the way, so only a whole success counts here.
    return upgraded.ok ? { ...issue, mendedBy: 'upgrade' } : issue;
  });
}

/** Checks a message as strictly as a broker does. */
export function judge(found: Result<Subject>): Verdict {
  if (!found.ok) return { subject: undefined, issues: found.issues, warnings: [] };
  const subject = found.value;
  const result = check(subject, subject.kind.validate, 'validate');
  // Parsing unpacks a text that was encoded twice. A broker does not, and refuses it.
  const unpacked = found.warnings
    .filter(({ code }) => code === 'repaired')
    .map((repair): Fault => ({ ...repair, code: 'wrong-type', mendedBy: 'fix' }));
  const warnings = found.warnings.filter(({ code }) => code !== 'repaired');
  return result.ok
    ? { subject, issues: unpacked, warnings: [...warnings, ...result.warnings] }
    : { subject, issues: [...unpacked, ...withRemedies(result.issues, subject)], warnings };
}
