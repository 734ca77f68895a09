import type { Issue } from '@ucri2/common';
import { parse } from '@ucri2/common/internal';
import type { VNode } from 'preact';
import { CheckedText } from '../editor/checked-text.js';
import { findingsOf } from '../ui/findings.js';
import { SignatureDiagnosis } from './signature-diagnosis.js';

export const DATA = '/payload/data';

/** Indents a JSON text. Anything else stays as it came, so that its faults keep their places. */
function indented(text: string): string {
  const parsed = parse(text);
  return parsed.ok && parsed.warnings.length === 0 ? JSON.stringify(parsed.value, null, 2) : text;
}

function dataIn(text: string): string | undefined {
  const parsed = parse(text);
  const data = parsed.ok ? Object(parsed.value).payload?.data : undefined;
  return typeof data === 'string' ? data : undefined;
}

/** A request's body with each issue at its field. An envelope's message is shown on its own, without escapes. */
export function EnvelopeView({
  text,
  issues,
  hasBadSignature = issues.some(({ code }) => code === 'bad-signature'),
}: {
  text: string;
  issues: Issue[];
  hasBadSignature?: boolean;
}): VNode {
  const data = dataIn(text);
  const isInData = ({ path }: Issue): boolean => data !== undefined && `${path}/`.startsWith(`${DATA}/`);
  const inner = issues.filter(isInData).map((issue) => ({ ...issue, path: issue.path.slice(DATA.length) }));
  const outer = issues.filter((issue) => !isInData(issue));
  const parts = [
    ...(data === undefined ? [] : [{ label: 'Message', text: data, issues: inner }]),
    { label: data === undefined ? 'Body' : 'Envelope', text, issues: outer },
  ];

  return (
    <>
      {hasBadSignature && <SignatureDiagnosis key={text} text={text} />}
      {parts
        .toSorted((a, b) => b.issues.length - a.issues.length)
        .map((part) => (
          <section key={part.label} class="card">
            <h3>{part.label}</h3>
            <CheckedText label={part.label} text={indented(part.text)} findings={findingsOf(part)} />
          </section>
        ))}
    </>
  );
}
