import { judge, nameOf, type Verdict } from '@ucri2/workbench/internal/inspect';
import type { Choice } from '../choice.js';
import { eachMessage, type Input, placeOf } from '../input/each-message.js';
import { printNotes } from '../notes.js';
import { printJson } from '../terminal.js';

function forMachines({ file, line, within }: Input, { subject, issues, warnings }: Verdict): object {
  const { appId, appVersion, schemaId } = subject?.kind ?? {};
  const alsoFits = subject?.alternatives.map(nameOf);
  const place = { file, line, within: within || undefined };
  return { ...place, valid: issues.length === 0, appId, appVersion, schemaId, alsoFits, issues, warnings };
}

export function validate(files: string[], options: Choice & { json?: boolean }): Promise<void> {
  return eachMessage(files, options, async (input) => {
    const verdict = judge(input.found);
    const isValid = verdict.issues.length === 0;
    if (options.json) await printJson(forMachines(input, verdict), 0);
    else
      await printNotes(process.stdout, {
        ...verdict,
        place: placeOf(input),
        outcome: isValid ? 'valid' : 'invalid',
      });
    return isValid;
  });
}
