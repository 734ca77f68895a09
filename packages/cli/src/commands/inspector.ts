import { readPage } from '@ucri2/workbench/internal/server';
import { print, UsageError } from '../terminal.js';

export async function inspector(): Promise<void> {
  if (process.stdout.isTTY)
    throw new UsageError('This prints a web page. Run: ucri2 inspector > inspector.html');
  await print(process.stdout, (await readPage('inspector')).trimEnd());
}
