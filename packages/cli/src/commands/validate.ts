import { judge, nameOf, type Verdict } from '@ucri2/apps/internal';
import type { Choice } from '../choice.js';
import { eachMessage, type Input, placeOf } from '../input/each-message.js';
import type { SignatureCheck } from '../input/signature.js';
import { type Language, printNotes, translated } from '../notes.js';
import { printJson } from '../terminal.js';

type Options = Choice & Language & { json?: boolean; key?: string };
type Outcome = Verdict & Partial<Omit<SignatureCheck, 'issues'>>;

function forMachines({ file, line, within }: Input, outcome: Outcome): object {
  const { subject, signature, dialect, issues, warnings } = outcome;
  const { appId, appVersion, schemaId } = subject?.kind ?? {};
  const kind = { appId, appVersion, schemaId, alsoFits: subject?.alternatives.map(nameOf) };
  const place = { file, line, within: within || undefined };
  return { ...place, valid: issues.length === 0, ...kind, signature, dialect, issues, warnings };
}

function remarkOn({ signature, dialect }: Outcome): string | undefined {
  if (signature === 'unchecked') return "the signature was not checked; give the sender's key with --key";
  return dialect && `the signature is verified, in the ${dialect} dialect`;
}

export async function validate(files: string[], options: Options): Promise<void> {
  // Cryptography is loaded only for a key.
  const verify =
    options.key === undefined
      ? undefined
      : await (await import('../input/signature.js')).verifierFor(options.key);

  async function withSignature(verdict: Verdict): Promise<Outcome> {
    if (!verdict.subject) return verdict;
    if (!verify)
      return verdict.subject.envelope?.value.signature ? { ...verdict, signature: 'unchecked' } : verdict;
    const { issues = [], ...checked } = await verify(verdict.subject);
    return { ...verdict, ...checked, issues: [...verdict.issues, ...issues] };
  }

  await eachMessage(files, options, async (input) => {
    const outcome = await withSignature(judge(input.found));
    if (options.json) await printJson(forMachines(input, await translated(outcome, options)), 0);
    else {
      const notes = { ...outcome, place: placeOf(input), remark: remarkOn(outcome) };
      await printNotes(process.stdout, notes, options);
    }
    return outcome.issues.length === 0;
  });
}
