import { chromium } from 'playwright-core';
import { run } from './consumer.js';

/** The Chromium on the PATH, which can reach nothing but loopback. */
export function launchChromium() {
  return chromium.launch({
    executablePath: run('.', 'sh', '-c', 'command -v chromium').trim(),
    // Chromium's sandbox does not start as root.
    chromiumSandbox: process.getuid() !== 0,
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

/** Markup that leaves an element `#injected` behind wherever a page takes it for HTML. */
export const MARKUP = '"\'></script><img id="injected" src="x" onerror="alert(1)">&amp;';

/** A new page, and the list of its errors, which includes violations of its CSP. */
export async function openPage(browser, url, options) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(60_000);
  const [errors, requests] = [[], []];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  return { page, errors, requests };
}

/** Replaces an editor's text, as a user who pastes would. */
export async function paste(editor, text) {
  await editor.press('ControlOrMeta+a');
  await editor.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
}
