import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { bundleProgram } from '../packaging/bundle.js';
import { launchChromium } from '../testing/chromium.js';
import { handoverProgram } from '../testing/consumer.js';
import { portOf } from '../testing/servers.js';

// Loopback counts as secure, so the page removes what it would lack on plain HTTP. It also shows that the CSP holds.
const PRELUDE = `delete Crypto.prototype.randomUUID;
  try { new Function(''); } catch (error) { console.log(error.name, typeof crypto.randomUUID); }`;

it('Chromium runs a handover under a CSP without unsafe-eval, and without crypto.randomUUID', async () => {
  const { code } = await bundleProgram(handoverProgram('@ucri2/incident-transfer'));
  const scripts = { '/prelude.js': PRELUDE, '/handover.js': code };
  const server = createServer(({ url }, response) => {
    response.setHeader('content-security-policy', "default-src 'none'; script-src 'self'");
    response.setHeader('content-type', `text/${url in scripts ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(
      scripts[url] ?? '<script src="/prelude.js"></script><script type="module" src="/handover.js"></script>',
    );
  });
  const port = await portOf(server);

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const lines = [];
  page.on('console', (message) => message.type() === 'log' && lines.push(message.text()));
  page.on('pageerror', (error) => lines.push(error.message));
  await page.goto(`http://127.0.0.1:${port}/`);
  await expect.poll(() => lines, { timeout: 30_000 }).toEqual(['EvalError undefined', 'completed receiver']);
});
