import type { Issue, Message, Result } from '@ucri2/common';
import { type Choice, kindsFor, nameOf, upgradeOf } from '../catalogue.js';
import type { Document } from '../input/documents.js';
import { check, type Subject, subjectOf } from '../input/subject.js';
import { type Fault, type Notes, printNotes } from '../notes.js';
import { printJson } from '../terminal.js';
import { eachDocument } from './each-document.js';

/** Whether a command's own result has nothing left to say at, above or below the fault's place. */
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

function judge(document: Document, kinds: Message[]): Notes {
  const found = subjectOf(document.bytes, kinds);
  if (!found.ok)
    return { document, subject: undefined, verdict: 'invalid', issues: found.issues, warnings: [] };
  const subject = found.value;
  const result = check(subject, subject.kind.validate, 'validate');
  return result.ok
    ? { document, subject, verdict: 'valid', issues: [], warnings: [...found.warnings, ...result.warnings] }
    : {
        document,
        subject,
        verdict: 'invalid',
        issues: withRemedies(result.issues, subject),
        warnings: found.warnings,
      };
}

function forMachines({ document, subject, issues, warnings }: Notes): object {
  const { appId, appVersion, schemaId } = subject?.kind ?? {};
  const alsoFits = subject?.alternatives.map(nameOf);
  const { file, line } = document;
  return { file, line, valid: issues.length === 0, appId, appVersion, schemaId, alsoFits, issues, warnings };
}

export function validate(files: string[], options: Choice & { json?: boolean }): Promise<void> {
  const kinds = kindsFor(options);
  return eachDocument(files, async (document) => {
    const notes = judge(document, kinds);
    await (options.json ? printJson(forMachines(notes), 0) : printNotes(process.stdout, notes));
    return notes.issues.length === 0;
  });
}
