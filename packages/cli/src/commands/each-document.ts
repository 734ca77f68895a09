import { type Document, documentsIn } from '../input/documents.js';
import { print, printable, UsageError } from '../terminal.js';

/**
 * Runs `work` on every document, going on past a file that cannot be read. The exit code is raised as
 * faults are found, so that it also holds when a closed pipe ends the run early.
 */
export async function eachDocument(
  files: string[],
  work: (document: Document) => Promise<boolean>,
): Promise<void> {
  for (const file of files) {
    try {
      for await (const document of documentsIn(file)) {
        if (!(await work(document))) process.exitCode ||= 1;
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      process.exitCode = 2;
      await print(process.stderr, `ucri2: ${printable(error.message)}`);
    }
  }
}
