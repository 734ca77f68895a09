import { KINDS, nameOf, type Tool } from '@ucri2/apps/internal';
import type { Result } from '@ucri2/common';
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { CheckedText } from '../editor/checked-text.js';
import { withPlainLineBreaks } from '../editor/editor.js';
import { type Finding, Findings, findingsOf } from '../ui/findings.js';
import { FAULTY_EXAMPLE, textAfter, textOf, verdictsOn } from './inspection.js';
import { Report } from './report.js';

const MAX_REPORTS = 20;
const MAX_FINDINGS = 200;

const TOOLS: { tool: Tool; label: string; purpose: string; done: string }[] = [
  { tool: 'fix', label: 'Fix', purpose: 'Repair what has only one meaning', done: 'Fixed.' },
  { tool: 'upgrade', label: 'Upgrade', purpose: 'Turn a 0.1 draft into 1.0', done: 'Upgraded to 1.0.' },
  {
    tool: 'redact',
    label: 'Redact',
    purpose: 'Hide the patient data',
    done: 'Redacted. This copy is for a bug report, and its hidden values now count as faults.',
  },
];

/** What the last tool or file did. It holds only as long as the text is `after`. */
interface Outcome {
  says: string;
  findings: Finding[];
  before: string;
  after: string;
}

function save(text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'message.json' }).click();
  URL.revokeObjectURL(href);
}

/** Checks a message in the browser alone. */
export function Inspector({ text, setText }: { text: string; setText: (text: string) => void }): VNode {
  const [choice, setChoice] = useState('');
  const [outcome, setOutcome] = useState<Outcome>();
  const picker = useRef<HTMLInputElement>(null);
  const kinds = choice ? KINDS.filter((kind) => nameOf(kind) === choice) : KINDS;
  const verdicts = useMemo(() => (text.trim() ? verdictsOn(text, kinds) : []), [text, choice]);

  function replaceText(result: Result<string>, done: string, refused: string): void {
    const after = result.ok ? withPlainLineBreaks(result.value) : text;
    setOutcome({ says: result.ok ? done : refused, findings: findingsOf(result), before: text, after });
    setText(after);
  }

  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    const result = await textOf(file).catch((): Result<string> => ({ ok: false, issues: [] }));
    const isEmpty = result.ok && !result.value.trim();
    replaceText(
      result,
      isEmpty ? `${file.name} is empty.` : `Opened ${file.name}.`,
      `Cannot read ${file.name}.`,
    );
  }

  function onDrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    if (file) event.preventDefault();
    void open(file);
  }

  function applyTool({ tool, label, done }: (typeof TOOLS)[number]): void {
    const result = textAfter(tool, text, kinds);
    replaceText(result, done, `${label} has changed nothing. Correct these faults by hand, and try again.`);
    if (result.ok && tool === 'upgrade') setChoice('');
  }

  return (
    <section
      class="inspector"
      aria-label="Inspector"
      onDrop={onDrop}
      onDragOver={(event) => event.preventDefault()}
    >
      <div class="source">
        <div class="toolbar">
          <button type="button" onClick={() => picker.current?.click()}>
            Open a file
          </button>
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ currentTarget: input }) => {
              void open(input.files?.[0]);
              // Else the same file could not be opened again.
              input.value = '';
            }}
          />
          <select
            aria-label="Check as"
            value={choice}
            onChange={(event) => setChoice(event.currentTarget.value)}
          >
            <option value="">Recognise the message</option>
            {KINDS.map(nameOf).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <span class="gap" />
          {TOOLS.map((each) => (
            <button
              key={each.tool}
              type="button"
              title={each.purpose}
              disabled={!text}
              onClick={() => applyTool(each)}
            >
              {each.label}
            </button>
          ))}
          <button type="button" disabled={!text} onClick={() => save(text)}>
            Save
          </button>
        </div>
        <CheckedText
          label="Message or envelope"
          hint="Paste a message or an envelope here, or drop a file."
          text={text}
          findings={verdicts.flatMap(findingsOf).slice(0, MAX_FINDINGS)}
          onChange={setText}
        />
      </div>

      <div class="reports">
        {outcome?.after === text && (
          <section class="card outcome" role="status">
            <div class="toolbar">
              <strong>{outcome.says}</strong>
              <span class="gap" />
              {outcome.before !== text && outcome.before && (
                <button type="button" onClick={() => setText(outcome.before)}>
                  Undo
                </button>
              )}
            </div>
            <Findings findings={outcome.findings.slice(0, MAX_FINDINGS)} />
          </section>
        )}
        {verdicts.slice(0, MAX_REPORTS).map((verdict, index) => (
          <Report key={index} verdict={verdict} />
        ))}
        {verdicts.length > MAX_REPORTS && (
          <p class="quiet">
            {verdicts.length - MAX_REPORTS} more messages are checked, but have no sheet here.
          </p>
        )}
        {verdicts.length === 0 && (
          <div class="empty">
            <h2>Check a message</h2>
            <p>
              Paste a message or an envelope, or drop a file. The inspector names its app, marks each fault,
              and shows what a dispatcher would read. The text stays in this browser.
            </p>
            <button type="button" onClick={() => setText(FAULTY_EXAMPLE)}>
              Try an example with faults
            </button>
          </div>
        )}
      </div>
    </section>
  );
}
