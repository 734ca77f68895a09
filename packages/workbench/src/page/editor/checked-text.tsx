import type { EditorView } from '@codemirror/view';
import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { type Finding, Findings, sentenceOf } from '../ui/findings.js';
import { Editor, withPlainLineBreaks } from './editor.js';
import { locate } from './locate.js';

interface Props {
  label: string;
  text: string;
  findings: Finding[];
  onChange?: ((text: string) => void) | undefined;
  hint?: string | undefined;
}

/** A JSON text with each finding marked at its field, and their list below. A click on one leads to its place. */
export function CheckedText({ label, text: given, findings, onChange, hint }: Props): VNode {
  const view = useRef<EditorView>(null);
  const text = withPlainLineBreaks(given);
  // By content: the page renders at every poll, and new marks would close an open tooltip.
  const marks = useMemo(
    () =>
      locate(text, findings).map((range, index) => {
        const finding = findings[index] as Finding;
        return { ...range, severity: finding.severity, message: sentenceOf(finding) };
      }),
    [text, JSON.stringify(findings)],
  );

  function goTo(index: number): void {
    const { from = 0, to = 0 } = marks[index] ?? {};
    view.current?.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.current?.focus();
  }

  return (
    <div class={onChange ? 'checked-text' : 'checked-text read-only'}>
      <Editor label={label} text={text} marks={marks} onChange={onChange} hint={hint} view={view} />
      <Findings findings={findings} onPick={goTo} />
    </div>
  );
}
