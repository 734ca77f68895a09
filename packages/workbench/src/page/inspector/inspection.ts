import { appNamed, entriesIn, judge, rewrite, type Tool, type Verdict } from '@ucri2/apps/internal';
import { envelopes } from '@ucri2/client/internal';
import type { Issue, Message, Result } from '@ucri2/common';
import { decode, MAX_BYTES, parse } from '@ucri2/common/internal';

/** An invented incident with two faults that partners often make. */
export const FAULTY_EXAMPLE = JSON.stringify(
  appNamed({ appId: 'incident_transfer_with_patient', appVersion: '1.0' })?.examples.incident,
  (key, value) => {
    if (key === 'dateOfBirth') return value.split('-').reverse().join('.');
    return key === 'flashingLights' ? String(value) : value;
  },
  2,
);

function fromRoot<T extends Verdict>(within: string, verdict: T): T {
  const moved = <I extends Issue>(issue: I): I => ({ ...issue, path: within + issue.path });
  return { ...verdict, issues: verdict.issues.map(moved), warnings: verdict.warnings.map(moved) };
}

/** The verdict on each message of a text, with paths from the root of that text. */
export function verdictsOn(text: string, kinds: Message[]): Verdict[] {
  return entriesIn(text, { kinds, envelopes }).map(({ within, found }) => fromRoot(within, judge(found)));
}

/** The text after a tool. A broker's reply stays one, and is refused whole if one of its messages is. */
export function textAfter(tool: Tool, text: string, kinds: Message[]): Result<string> {
  const entries = entriesIn(text, { kinds, envelopes });
  const results = entries.map(({ within, found }) => fromRoot(within, rewrite(found, tool)));
  const issues = results.flatMap((result) => result.issues);
  if (issues.length > 0) return { ok: false, issues };
  const values = results.map(({ value }) => value);
  const value = JSON.stringify(entries[0]?.within ? { messages: values } : values[0], null, 2);
  return { ok: true, value, warnings: results.flatMap(({ warnings }) => warnings) };
}

/** JSON Lines, as `ucri2 receive` writes them, become one list like a broker's reply. Each line stays as it is. */
function linesAsList(text: string): string {
  const lines = text.split(text.includes('\n') ? /\r?\n/ : '\r').filter((line) => line.trim() !== '');
  // The first two lines tell, as in the command. Within one JSON text, an object follows a bracket, a comma or a colon.
  const [first = '', second = ''] = lines.slice(0, 2).map((line) => line.trim());
  const areObjects = first.startsWith('{') && !/[[{,:]$/.test(first) && second.startsWith('{');
  return areObjects ? `{"messages": [\n${lines.join(',\n')}\n]}` : text;
}

/** The text of a file, in any encoding that `read` takes. */
export async function textOf(file: Blob): Promise<Result<string>> {
  const bytes = new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());
  // `parse` words the refusal of a file that is too large.
  if (bytes.length > MAX_BYTES) return parse(bytes) as Result<never>;
  const text = decode(bytes);
  return text.ok ? { ...text, value: linesAsList(text.value) } : text;
}
