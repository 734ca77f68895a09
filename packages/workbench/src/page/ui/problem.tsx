import type { VNode } from 'preact';
import type { Failure } from '../../protocol.js';
import { Findings, findingsOf } from './findings.js';

export function Problem({ failure }: { failure: Failure | undefined }): VNode | null {
  if (!failure) return null;
  return (
    <div class="alert" role="alert">
      {failure.error}
      <Findings findings={findingsOf(failure)} />
    </div>
  );
}
