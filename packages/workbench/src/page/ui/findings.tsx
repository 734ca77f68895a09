import type { Fault } from '@ucri2/apps/internal';
import type { Issue } from '@ucri2/common';
import type { VNode } from 'preact';

/** An issue or a warning, as the page shows it. */
export interface Finding extends Fault {
  severity: 'error' | 'warning';
}

export function findingsOf({
  issues = [],
  warnings = [],
}: {
  issues?: Fault[];
  warnings?: Issue[];
}): Finding[] {
  return [
    ...issues.map((issue): Finding => ({ ...issue, severity: 'error' })),
    ...warnings.map((warning): Finding => ({ ...warning, severity: 'warning' })),
  ];
}

export function sentenceOf({ path, message }: Issue): string {
  return `${path || 'The input'} ${message}`;
}

function Words({ finding }: { finding: Finding }): VNode {
  const { severity, path, message, code, mendedBy } = finding;
  return (
    <>
      <span class="severity">{severity}</span>
      <span>
        {path ? <code>{path}</code> : 'The input'} {message}{' '}
        <span class="quiet">
          [{code}]{mendedBy && ` · ${mendedBy} mends this`}
        </span>
      </span>
    </>
  );
}

export function Findings({
  findings,
  onPick,
}: {
  findings: Finding[];
  onPick?: (index: number) => void;
}): VNode | null {
  if (findings.length === 0) return null;
  return (
    <ul class="findings" aria-label="Findings">
      {findings.map((finding, index) => (
        <li key={index} class={finding.severity}>
          {onPick ? (
            <button type="button" onClick={() => onPick(index)}>
              <Words finding={finding} />
            </button>
          ) : (
            <div>
              <Words finding={finding} />
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}
