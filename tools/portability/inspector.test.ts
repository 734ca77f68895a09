import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { incident } from '../fixtures/samples.js';
import { launchChromium, MARKUP, openPage, paste } from '../testing/chromium.js';
import { ucri2 } from '../testing/command.js';
import { scratchFolder } from '../testing/processes.js';
import { portOf } from '../testing/servers.js';
import { withValue } from '../testing/values.js';

const { write } = scratchFolder();
const html = ucri2(['inspector']).stdout;
// As Windows PowerShell writes it for `ucri2 inspector > inspector.html`.
const file = write('inspector.html', Buffer.from(`\ufeff${html.replaceAll('\n', '\r\n')}`, 'utf16le'));
const browser = await launchChromium();
afterAll(() => browser.close());
const { page, errors, requests } = await openPage(browser, pathToFileURL(file).href);

const editor = page.getByRole('textbox', { name: 'Message or envelope' });
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const shows = (text) => page.locator('.reports').getByText(text).first().waitFor();
const hasStatus = (status) => page.locator('.badge').getByText(status, { exact: true }).waitFor();
const marks = () => page.locator('.cm-lintRange-error').allTextContents();
const message = { ...incident(1), issue: '„Tür“ – 5 €' };
const mendable = withValue(message, '/patients/0/dateOfBirth', '17.02.1944');

async function saved() {
  const [download] = await Promise.all([page.waitForEvent('download'), press('Save')]);
  return JSON.parse(readFileSync(await download.path(), 'utf8'));
}

function drop(bytes) {
  return editor.evaluate(
    (element, content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(content)], 'dropped.json'));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [...bytes],
  );
}

describe('the inspector, from a file', () => {
  it('is ASCII, and carries the licences of what it bundles', () => {
    expect(html.match(/[^\t\n -~]/g)).toBeNull();
    for (const name of ['preact', '@codemirror/view', '@lezer/json', 'style-mod'])
      expect(html).toMatch(new RegExp(`== ${name} ==[^=]+Copyright`));
  });

  it('names the app, marks a fault in the text, and fixes it as the command does', async () => {
    const text = JSON.stringify({ patients: [], ...mendable }, null, 2);
    await paste(editor, text);
    await hasStatus('invalid');
    await shows('incident_transfer_with_patient 1.0 incident');
    await shows('Rövekamp');
    expect((await marks()).join('')).toBe('"dateOfBirth": "17.02.1944"');

    await press('Fix');
    await hasStatus('valid');
    expect([await marks(), await saved()]).toEqual([[], JSON.parse(ucri2(['fix', '-'], text).stdout)]);
  });

  it('upgrades and redacts an envelope', async () => {
    const data = JSON.stringify(withValue(message, '/patients/0/initialAssessment/rmi', 332));
    const payload = { appId: 'incident_transfer_with_patient', appVersion: '0.1', schemaId: 'incident' };
    const envelope = {
      source: '2.999.1',
      destinations: ['2.999.2'],
      payload: { ...payload, contentType: 'application/json', data },
    };
    await paste(editor, JSON.stringify(envelope));
    await shows('0.1 incident, in an envelope');
    await press('Upgrade');
    await shows('1.0 incident, in an envelope');
    expect(JSON.parse((await saved()).payload.data)).toEqual(message);

    await press('Redact');
    await shows('Redacted.');
    expect(JSON.stringify(await saved()) + (await page.locator('main').innerText())).not.toMatch(
      /Rövekamp|1944/,
    );
  });

  it.each([
    ['UTF-16', (text) => Buffer.from(text, 'utf16le').swap16()],
    [
      'Windows-1252',
      (text) =>
        Buffer.from(
          text.replace(/[„“–€]/g, (each) => '\x84\x93\x96\x80'['„“–€'.indexOf(each)]),
          'latin1',
        ),
    ],
  ])('reads a dropped file in %s', async (name, encode) => {
    const dropped = { ...message, issue: `${message.issue} ${name}` };
    await drop(encode(JSON.stringify(dropped, null, 2).replaceAll('\n', '\r\n')));
    await shows(dropped.issue);
    expect(await saved()).toEqual(dropped);
  });

  it('opens a file of JSON Lines as one list', async () => {
    const messages = ['First line', 'Second line'].map((issue) => ({ ...message, issue }));
    await drop(Buffer.from(messages.map((each) => `${JSON.stringify(each)}\r\n`).join('')));
    await shows('Second line');
    expect(await saved()).toEqual({ messages });
  });

  it('shows markup in values and keys as text', async () => {
    await paste(editor, JSON.stringify({ ...message, issue: MARKUP, '<img id=injected>': 1 }));
    await shows(MARKUP);
    await page.getByRole('button', { name: '<img id=injected> is an unknown field' }).waitFor();
    expect(await page.locator('#injected').count()).toBe(0);
  });

  it('has made no request and no error, and could not connect if it tried', async () => {
    expect([requests, errors]).toEqual([[pathToFileURL(file).href], []]);
    let arrived = 0;
    const port = await portOf(createServer((_, response) => response.end(String(++arrived))));
    const outcome = await page.evaluate(
      (url) =>
        fetch(url, { mode: 'no-cors' }).then(
          () => 'connected',
          () => 'refused',
        ),
      `http://127.0.0.1:${port}/`,
    );
    expect([outcome, arrived, errors[0]]).toEqual([
      'refused',
      0,
      expect.stringContaining("connect-src 'none'"),
    ]);
  });
});
