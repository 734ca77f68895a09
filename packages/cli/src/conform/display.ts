import { type CaseResult, conclusionOf, type Language, type Progress, type Report } from '@ucri2/conformance';
import { outliveClosedOutput, paint, printableLines } from '../terminal.js';

const COLOURS = { pass: 'green', warning: 'yellow', fail: 'red' } as const;
const MAX_REFUSALS_SHOWN = 10;

const WORDS = {
  en: { connected: 'The system has connected.', duties: 'Duties' },
  de: { connected: 'Das System hat sich verbunden.', duties: 'Pflichten' },
};

export interface Display {
  write(text: string): void;
  onProgress(progress: Progress): void;
  summarise(report: Report): void;
}

/** A passed case is one line. A reason that many cases share is given once. */
function linesOn({ id, title, verdict, message }: CaseResult, isExplained: boolean): string {
  const label = verdict === 'not-run' ? verdict : paint(process.stdout, COLOURS[verdict], verdict.padEnd(7));
  const details = verdict === 'pass' || isExplained ? [] : printableLines(message).split('\n');
  return [`${label}  ${id}: ${title}`, ...details].join('\n         ');
}

export function createDisplay(lang: Language): Display {
  outliveClosedOutput();
  const write = (text: string): void => void process.stdout.write(`${text}\n`);
  const refusals = new Set<string>();
  let lastMessage = '';

  return {
    write,
    onProgress(progress) {
      if (progress.type === 'connected') write(`${WORDS[lang].connected}\n`);
      else if (progress.type === 'case-ended') {
        const { verdict, message } = progress.case;
        write(linesOn(progress.case, verdict === 'not-run' && message === lastMessage));
        lastMessage = message;
      } else if (
        progress.type === 'refused' &&
        !refusals.has(progress.summary) &&
        refusals.size < MAX_REFUSALS_SHOWN
      ) {
        refusals.add(progress.summary);
        write(`refused  ${printableLines(progress.summary)}`);
      }
    },
    summarise(report) {
      const counts = ['pass', 'warning', 'fail', 'not-run'].map(
        (verdict) => `${report.duties.filter((duty) => duty.verdict === verdict).length} ${verdict}`,
      );
      write(`\n${WORDS[lang].duties}: ${counts.join(', ')}. ${conclusionOf(report)}`);
    },
  };
}
