// The workbench's list of alarms, in a room that has joined a broker by way of a proxy that can go away.
import { createClient } from '@ucri2/client';
import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll, expect, it } from 'vitest';
import { launchChromium, MARKUP, openPage, paste } from '../testing/chromium.js';
import { scratchFolder } from '../testing/processes.js';
import { startProxy } from '../testing/proxy.js';
import { startWorkbench } from '../testing/workbench.js';

/** The incidents that the broker was asked to take. */
const incidents = [];
const sandbox = await startSandbox({
  onTraffic: ({ envelope }) =>
    envelope?.payload.schemaId === 'incident' && incidents.push(JSON.parse(envelope.payload.data)),
});
const [own, peer] = [await sandbox.addParticipant(), await sandbox.addParticipant()];
const { origin, pathname } = new URL(own.baseUrl);
const connect = async (port) => Object.assign(await startProxy('', port), { target: origin });
let proxy = await connect();

const key = scratchFolder().write('key.json', own.privateKey);
const flags = ['--url', proxy.url + pathname, '--oid', own.oid, '--username', own.username, '--key', key];
const [workbench, browser] = await Promise.all([
  startWorkbench(flags, { env: { UCRI2_PASSWORD: own.password } }),
  launchChromium(),
]);
// The peer's system fetches everything, and answers only when a test tells it to.
const client = createClient({ ...peer, apps: [app] });
const stop = new AbortController();
const listening = client.listen({ onMessage() {}, onDeadLetter() {}, signal: stop.signal });
afterAll(async () => {
  stop.abort();
  await Promise.all([listening, browser.close(), workbench.stop()]);
  await Promise.all([proxy.close(), sandbox.close()]);
});
const { page, errors } = await openPage(browser, workbench.url, { timezoneId: 'Europe/London' });

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const details = page.getByRole('region', { name: 'Details' });
const dialog = page.getByRole('dialog');
const rows = page.locator('.row');
const button = (name, within = details) => within.getByRole('button', { name, exact: true });
const statuses = () => details.locator('header .badge').allTextContents();
const listed = () => rows.locator('.badge').allTextContents();
const goTo = (view) => page.getByRole('navigation').getByRole('link', { name: view }).click();
const newIncident = (issue) =>
  Incident.build({ issue, missionLocation: { address: { street: 'Reiherdamm' } } });

/** Opens a handover as the page's dialog does, and gives its id. */
async function handOver(message, answerWithin) {
  const names = { appId: app.id, appVersion: app.version };
  const { id } = await workbench.api('v1/conversations', { ...names, to: peer.oid, answerWithin, message });
  return id;
}

async function submit(action) {
  await button(action, dialog).click();
  await dialog.waitFor({ state: 'detached' });
}

async function fillSettlement(outcome, note) {
  await button('Settle by phone').click();
  await dialog.getByRole('radio', { name: outcome }).check();
  await dialog.getByLabel('Note').fill(note);
}

function accept(incident) {
  return client.send(Acknowledgement, Handover.accept(Handover.start(incident)).message, { to: own.oid });
}

it('what a dispatcher settles in an outage is not sent when the broker returns', async () => {
  await page.getByText('connected', { exact: true }).waitFor();
  await button('New conversation', page).click();
  await dialog.getByRole('combobox', { name: /^To/ }).selectOption(peer.oid);
  await dialog.getByLabel('Seconds to answer').fill('2');
  await paste(
    dialog.getByRole('textbox', { name: 'Message' }),
    JSON.stringify(newIncident('Sturz im Garten')),
  );

  proxy.close();
  await page.getByText('offline', { exact: true }).waitFor();
  await submit('Send');
  await eventually(statuses).toEqual(['pending', 'failed', 'overdue']);

  // Two alarms are one call to make.
  await goTo('Alarms');
  await eventually(listed).toEqual(['open']);
  expect(await rows.innerText()).toMatch(
    /^UCRI2 sandbox.*\d\d:\d\d:\d\d (GMT|BST).*Bitte anrufen: .*Keine Antwort.*Sturz im Garten.*2\.999\.1\.2/s,
  );
  await rows.click();
  await details.getByText(`UCRI2 sandbox, not for production (${peer.oid})`).waitFor();
  await fillSettlement('Accepted', MARKUP);
  await submit('Settle');
  await eventually(statuses).toEqual(['resolved']);
  await details.getByText(MARKUP).waitFor();
  await details.getByRole('link', { name: 'The conversation' }).click();
  await eventually(statuses).toEqual(['accepted by phone']);
  await details.getByText(MARKUP).waitFor();

  // These two still have time, so only the call keeps the first from going out.
  await handOver(newIncident('Rauch aus dem Dach'), 600);
  await goTo('Conversations');
  await rows.getByText('Rauch aus dem Dach').click();
  await eventually(statuses).toEqual(['pending']);
  await fillSettlement('Withdrawn', '');
  await submit('Settle');
  await eventually(statuses).toEqual(['withdrawn by phone']);
  await handOver(newIncident('Baum auf der Straße'), 600);

  proxy = await connect(Number(new URL(proxy.url).port));
  await eventually(() => incidents.length).toBeGreaterThan(0);
  await eventually(async () => (await workbench.api('v1/status')).outbox.count).toBe(0);
  expect(incidents.map(({ issue }) => issue)).toEqual(['Baum auf der Straße']);
  await goTo('Alarms');
  await eventually(listed).toEqual(['resolved']);
});

it('open entries come first, and a refused call changes nothing', async () => {
  const [unanswered, late] = [newIncident('Person im Aufzug'), newIncident('Ölspur')];
  await handOver(unanswered, 5);
  await eventually(listed).toEqual(['open', 'resolved']);
  const id = await handOver(late, 5);
  await eventually(listed).toEqual(['open', 'open', 'resolved']);
  await accept(late);
  await eventually(listed).toEqual(['open', 'cleared', 'resolved']);
  await rows.first().click();
  await details.getByText('Zu klären').waitFor();

  await button('Resolve').click();
  await dialog.getByLabel('Note').fill('x'.repeat(2001));
  await button('Resolve', dialog).click();
  await dialog
    .getByRole('alert')
    .getByText(/note.*2,?000/)
    .waitFor();
  expect((await workbench.api('overview')).alarms).toBe(2);
  await dialog.getByLabel('Note').fill(MARKUP);
  await submit('Resolve');
  await eventually(listed).toEqual(['cleared', 'resolved', 'resolved']);
  await details.getByText(MARKUP).waitFor();

  await rows.getByText('Ölspur').click();
  await eventually(statuses).toEqual(['cleared']);
  await fillSettlement('Withdrawn', 'Wir fahren selbst');
  await button('Settle', dialog).click();
  await dialog.getByRole('alert').getByText('Nothing has changed').waitFor();
  expect(await workbench.api(`v1/conversations/${id}`)).toEqual(
    expect.not.objectContaining({ settled: expect.anything() }),
  );
  await dialog.getByLabel('Overrule').check();
  await submit('Settle');
  await eventually(listed).toEqual(['resolved', 'resolved', 'resolved']);
});

it('no note has become markup, and the page has had no error but the two refusals', async () => {
  expect(await page.locator('#injected').count()).toBe(0);
  expect(errors).toEqual([
    expect.stringContaining('status of 422'),
    expect.stringContaining('status of 409'),
  ]);
});
