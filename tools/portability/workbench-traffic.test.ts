// The Traffic page, reached as from another machine: on another host, through a proxy with a subpath.
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { keyOf, OID } from '../../packages/conformance/src/testing/runs.js';
import { startSmallSystem } from '../../packages/conformance/src/testing/small-system.js';
import { launchChromium, MARKUP, openPage } from '../testing/chromium.js';
import { scratchFolder } from '../testing/processes.js';
import { startWorkbenchBehindProxy } from '../testing/workbench.js';

const keyFile = scratchFolder().write('key.json', keyOf().export({ format: 'jwk' }));
const [{ proxy, workbench }, browser] = await Promise.all([
  startWorkbenchBehindProxy('/test/ucri', ['--room', `${OID}=${keyFile}`]),
  launchChromium(),
]);
afterAll(() => Promise.all([browser.close(), workbench.stop(), proxy.close()]));
const { page, errors, requests } = await openPage(browser, workbench.url);

const diagnosis = page.getByRole('region', { name: 'Why the signature fails' });
const goTo = (view) => page.getByRole('navigation').getByRole('link', { name: view }).click();
const newestRow = (text) => page.locator('.row', { hasText: text }).first();

/** A further page, for a test that replaces the workbench's replies. */
async function pageAt(view) {
  const { page: own } = await openPage(browser, `${workbench.url}#${view}`);
  onTestFinished(() => own.close());
  return own;
}

async function sendWith(fault, words = 'Mühlenstraße') {
  const system = startSmallSystem(workbench.account, keyOf(), { fault });
  await system.open('incident_transfer', workbench.oid, words).finally(system.stop);
}

async function showNewest(badge, count) {
  await goTo('Traffic');
  await expect.poll(() => page.locator('.row', { hasText: badge }).count(), { timeout: 60_000 }).toBe(count);
  await newestRow(badge).click();
}

it.each([
  ['unsorted-keys', 'unsorted keys', 1],
  ['sha-256', 'SHA-256 instead of SHA3-256', 2],
  ['escaped-umlauts', 'escaped umlauts', 3],
])('names the fault %s in a signature', async (fault, words, count) => {
  await sendWith(fault);
  await showNewest('bad signature', count);
  await diagnosis.getByText(words).waitFor();
});

it('names it in the dead letter too', async () => {
  await goTo('Dead letters');
  await page.locator('.row', { hasText: 'bad-signature' }).last().click();
  await diagnosis.getByText('unsorted keys').waitFor();
});

it('otherwise shows the canonical text, as text', async () => {
  await sendWith('odd-hash', MARKUP);
  await showNewest('bad signature', 4);
  expect(await diagnosis.locator('code').textContent()).toMatch(
    /^\{"destinations":\["2\.999\.100"\].*<img id=/,
  );
  expect(await page.locator('#injected').count()).toBe(0);
});

it('shows a message that a fault has dropped as a failure', async () => {
  await page.getByRole('link', { name: 'Faults' }).click();
  await page.getByRole('button', { name: 'Fail a delivery' }).click();
  await page.getByText('Done.').waitFor();
  await sendWith();
  await page.getByLabel('Only failures').check();
  await showNewest('dropped', 1);
  await page.getByText('Its recipient never got it').waitFor();
  expect(await page.locator('header .badge.bad').allTextContents()).toContain('dropped');
});

it('says so when a list and its details can no longer be read', async () => {
  const own = await pageAt('traffic');
  await own.locator('.row').first().click();
  await own.locator('.summary').waitFor();
  await own.route(/api\/traffic/, (route) => route.fulfill({ status: 500, json: { error: 'Out of order' } }));
  for (const name of ['Traffic', 'Details'])
    await own.getByRole('region', { name, exact: true }).getByText('Out of order').waitFor();
});

it('diagnoses a refused body that begins with a byte order mark', async () => {
  const { baseUrl, username, password } = workbench.account;
  const login = await fetch(`${baseUrl}/token`, {
    headers: { authorization: `Basic ${btoa(`${username}:${password}`)}` },
  });
  const { items } = await workbench.api('traffic');
  const { source, payload, signature } = items.find((each) => each.signature === 'invalid').envelope;
  await fetch(`${baseUrl}/messaging/send`, {
    method: 'POST',
    headers: { authorization: `Bearer ${(await login.json()).token}`, 'content-type': 'application/json' },
    body: `\ufeff${JSON.stringify({ source, destinations: ['2.999.404'], payload, signature })}`,
  });
  await goTo('Traffic');
  await newestRow('2.999.404').click();
  await diagnosis.locator('code', { hasText: '2.999.404' }).waitFor();
});

it.each(['alarms', 'dead-letters'])(
  "a sender's name does not reverse the words after it in %s",
  async (view) => {
    const own = await pageAt('inspector');
    await own.route(/api\/v1\//, async (route) => {
      const text = await (await route.fetch()).text();
      await route.fulfill({ body: text.replace(/"(peerName|peer|source)":"/g, '$&\u202e') });
    });
    await own.goto(`${workbench.url}#${view}`);
    await own.locator('.row').first().click();
    const widthAfterTime = await own.locator('.heading p', { hasText: '\u202e' }).evaluate((paragraph) => {
      const words = new Range();
      words.selectNodeContents(paragraph);
      return (
        words.getBoundingClientRect().right - paragraph.querySelector('time').getBoundingClientRect().right
      );
    });
    await own.unrouteAll({ behavior: 'ignoreErrors' });
    expect(widthAfterTime).toBeCloseTo(0, 0);
  },
);

it('has asked for nothing outside its subpath', () => {
  expect([errors, requests.filter((url) => !url.startsWith(`${proxy.url}/`))]).toEqual([[], []]);
});
