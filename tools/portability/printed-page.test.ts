import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../testing/chromium.js';
import { ROOT } from '../workspace.js';

const STYLE =
  'body { font: 10pt/1.3 sans-serif } td, th { border: 1px solid; padding: 2pt 4pt } table { border-collapse: collapse }';

it('the German page for dispatchers prints on one sheet of A4, in 10 point', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent(
    `<!doctype html><style>${STYLE}</style>${marked(readFileSync(join(ROOT, 'docs', 'alarme.md'), 'utf8'))}`,
  );
  const margin = { top: '15mm', right: '15mm', bottom: '15mm', left: '15mm' };
  const pdf = await page.pdf({ format: 'A4', margin });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
});
