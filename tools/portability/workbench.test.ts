import * as catalogues from '@ucri2/classification-catalogue';
import { createClient, generateKeys } from '@ucri2/client';
import * as handovers from '@ucri2/incident-transfer';
import * as texts from '@ucri2/notification-text';
import * as transports from '@ucri2/patient-transport';
import * as resources from '@ucri2/resource-request';
import { afterAll, describe, expect, it } from 'vitest';
import { EXAMPLES } from '../fixtures/examples.js';
import { freePort } from '../free-port.js';
import { launchChromium, MARKUP, openPage, paste } from '../testing/chromium.js';
import { MESSAGES } from '../testing/messages.js';
import { scratchFolder } from '../testing/processes.js';
import { startProxy } from '../testing/proxy.js';
import { resultValue } from '../testing/results.js';
import { startWorkbench } from '../testing/workbench.js';

// One workbench and one page serve all tests, since PGlite takes seconds to start.
const { privateKey, publicKey } = await generateKeys();
const keyFile = scratchFolder().write('public.jwk.json', publicKey);
// The page is behind a proxy and under a subpath, where only relative addresses work.
const proxy = await startProxy('/tools/workbench');
const port = await freePort();
proxy.target = `http://127.0.0.1:${port}`;
const [workbench, browser] = await Promise.all([
  startWorkbench(['--room', `2.999.7=${keyFile}`, '--port', String(port), '--public-url', proxy.url]),
  launchChromium(),
]);
const { page, errors, requests } = await openPage(browser, workbench.url);

// The vendor's system: a real client, which signs and verifies.
const options = {
  ...workbench.account,
  apps: [handovers, transports, resources, catalogues, texts].map(({ app }) => app),
};
const client = createClient({ ...options, privateKey });
const [inbox, stop] = [[], new AbortController()];
const keep = (arrival) => inbox.push(arrival);
const listening = client.listen({ onMessage: keep, onDeadLetter: keep, signal: stop.signal });
afterAll(async () => {
  stop.abort();
  await listening;
  await Promise.all([browser.close(), workbench.stop(), proxy.close()]);
});

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const details = page.getByRole('region', { name: 'Details' });
const dialog = page.getByRole('dialog');
const rows = page.locator('.row');
const button = (name) => page.getByRole('button', { name, exact: true });
const shows = (text) => details.getByText(text).first().waitFor();
const steps = () => details.getByRole('group', { name: 'Steps' }).getByRole('button').allTextContents();
const statuses = () => details.locator('header .badge').allTextContents();
const send = (kind, message, from = client) => from.send(kind, message, { to: workbench.oid });

async function arrived() {
  await eventually(() => inbox.length).toBeGreaterThan(0);
  return inbox.shift();
}

function fresh({ appId, schemaId }, fields) {
  const example = EXAMPLES[appId][schemaId];
  const id = 'requestId' in example ? 'requestId' : 'sharedIncidentId';
  return { ...example, [id]: crypto.randomUUID(), ...fields };
}

/** Does something that adds a row to a view's list, and chooses that row. */
async function chooseNew(view, cause) {
  await page.getByRole('navigation').getByRole('link', { name: view }).click();
  await page.getByRole('region', { name: view }).getByRole('listitem').first().waitFor();
  const newest = () => rows.evaluateAll((links) => links[0]?.href);
  const before = await newest();
  await cause();
  await eventually(newest).not.toBe(before);
  await rows.first().click();
}

/** Sends the open dialog's message, after changing some of its fields. */
async function submit(fields) {
  const editor = dialog.getByRole('textbox', { name: 'Message' });
  if (fields) await paste(editor, JSON.stringify({ ...JSON.parse(await editor.innerText()), ...fields }));
  await dialog.getByRole('button', { name: 'Send' }).click();
  await dialog.waitFor({ state: 'detached' });
}

/** Opens a conversation from the client. `take` clicks a step, and gives the client's state after the reply. */
async function openFromClient({ app: { conversation } }, fields) {
  const opening = fresh(conversation.opening, fields);
  let state = conversation.flow.start(opening, { peer: workbench.oid });
  await chooseNew('Conversations', () => send(conversation.opening, opening));
  async function take(label, offered, changes) {
    await eventually(steps).toEqual(offered);
    await button(label).first().click();
    await submit(changes);
    const { message, schemaId, envelope } = await arrived();
    state = resultValue(conversation.flow.apply(state, message, { schemaId, source: envelope.source }));
    // A step that is clicked before the page shows this state would be refused as stale.
    await eventually(statuses).toEqual([...new Set((state.requests ?? [state]).map(({ status }) => status))]);
    return state;
  }
  return { opening, take };
}

it("the empty page says what to do, and one click plays a handover with the sandbox's partner", async () => {
  await shows(workbench.account.baseUrl);
  await button('Play a handover').click();
  await eventually(statuses).toEqual(['completed']);
  await shows('Amselstieg');
  await eventually(async () => [await details.getByRole('listitem').count(), await steps()]).toEqual([3, []]);
});

describe('a person answers a real client, with exactly the steps that the state allows', () => {
  it('a handover, whose timeline shows warnings and delivery', async () => {
    const { opening, take } = await openFromClient(handovers, { issue: 'x'.repeat(2001) });
    await shows('long-text');
    expect(await details.getByText('Changed:').count()).toBe(0);
    await send(handovers.Incident, { ...opening, issue: 'Worse than reported' });
    await Promise.all([shows('Changed:'), shows('Worse than reported')]);
    expect(await take('Accept', ['Accept', 'Reject'])).toMatchObject({ status: 'accepted' });
    expect(await take('Complete', ['Complete', 'Abort'])).toMatchObject({ status: 'completed' });
    await eventually(() => details.locator('li .badge').allTextContents()).toEqual([
      'delivered',
      'delivered',
    ]);
    expect([await statuses(), await steps()]).toEqual([['completed'], []]);
  });

  it('a booking', async () => {
    const { take } = await openFromClient(transports);
    const accepted = ['Schedule', 'Reject'];
    const [plannedPickupTime, alternativeProposal] = ['2026-05-13T07:10:00+02:00', 'Ab 9 Uhr'];
    await take('Accept', ['Accept', 'Reject']);
    expect(await take('Schedule', accepted, { plannedPickupTime })).toMatchObject({
      plannedPickupTime,
    });
    await shows('07:10');
    expect(await take('Reject', accepted, { alternativeProposal })).toMatchObject({
      status: 'rejected',
      alternativeProposal,
    });
    await eventually(steps).toEqual([]);
  });

  it('a resource request, for each resource on its own', async () => {
    const requestedResources = ['a', 'b'].map((resourceRequestId) => ({
      resourceRequestId,
      resourceType: 'RTW',
      resourceName: 'RTW',
    }));
    const { take } = await openFromClient(resources, { requestedResources });
    const vehicles = ['Assign', 'Deploy'];
    const [accepted, pending] = [
      [...vehicles, 'Reject'],
      ['Accept', ...vehicles, 'Reject'],
    ];
    await take('Accept', [...pending, ...pending]);
    await take('Assign', [...accepted, ...pending]);
    await take('Deploy', [...accepted, ...pending]);
    const { requests } = await take('Reject', [...vehicles, ...pending]);
    expect(requests).toMatchObject([{ status: 'deployed', assignments: [{}] }, { status: 'rejected' }]);
    await eventually(steps).toEqual(vehicles);
  });

  it('a lookup, by keyboard alone', async () => {
    const request = fresh(catalogues.app.conversation.opening);
    await chooseNew('Conversations', () => send(catalogues.app.conversation.opening, request));
    await button('Respond').waitFor();
    await page.keyboard.press('ArrowDown');
    await button('Deploy').waitFor();
    await page.keyboard.press('ArrowUp');
    await button('Respond').waitFor();
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
    await dialog.waitFor();
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    const { Lookup } = catalogues;
    expect(resultValue(Lookup.apply(Lookup.start(request), (await arrived()).message)).status).toBe(
      'answered',
    );
    await eventually(statuses).toEqual(['answered']);
  });
});

it('a person opens a conversation with live checking, sees it overdue and then answered, and sends a text', async () => {
  const { Incident, Handover, Acknowledgement } = handovers;
  const incident = fresh(Incident);
  await button('New conversation').click();
  await dialog.getByLabel('Seconds to answer').fill('8');
  await paste(
    dialog.getByRole('textbox', { name: 'Message' }),
    JSON.stringify({ ...incident, flashingLights: 'ja' }),
  );
  await eventually(() => dialog.locator('.cm-lintRange-error').allTextContents()).toEqual([
    '"flashingLights":"ja"',
  ]);
  expect(await dialog.getByRole('button', { name: 'Send' }).isDisabled()).toBe(true);
  await submit({ flashingLights: true });
  expect((await arrived()).message).toEqual(incident);

  await eventually(statuses).toEqual(['pending', 'overdue']);
  await details.getByRole('alert').getByRole('link', { name: 'Show the alarm' }).click();
  await details.getByRole('heading', { name: 'Bitte anrufen: Keine Antwort' }).waitFor();
  await button('Resolve').click();
  await dialog.getByRole('button', { name: 'Resolve' }).click();
  await eventually(statuses).toEqual(['resolved']);
  await details.getByRole('link', { name: 'The conversation' }).click();
  const { message: acceptance } = Handover.accept(Handover.start(incident));
  await send(Acknowledgement, acceptance);
  await eventually(statuses).toEqual(['accepted']);
  expect(await details.getByText(/Bitte anrufen|A second answer/).count()).toBe(0);
  await send(Acknowledgement, { ...acceptance, cause: 'Wie gesagt' });
  await shows('A second answer');

  await button('Send a text').click();
  await submit();
  expect(await arrived()).toMatchObject({
    schemaId: 'notification',
    message: { sharedIncidentId: incident.sharedIncidentId },
  });
  await shows('Die Straße ist gesperrt');
});

describe('what has gone wrong', () => {
  const { Incident } = handovers;

  it('a refused request has its reason at the faulty field', async () => {
    const data = JSON.stringify(fresh(Incident, { flashingLights: 'ja' }));
    const faulty = { ...Incident, toPayload: (message) => ({ ...Incident.toPayload(message), data }) };
    await page.getByRole('navigation').getByRole('link', { name: 'Traffic' }).click();
    await page.getByLabel('Only failures').check();
    await page.getByText('Nothing has failed').waitFor();
    await chooseNew('Traffic', () => send(faulty, fresh(Incident)).catch(() => {}));
    await shows('code 464');
    await shows('in the reference dialect');
    expect(await details.locator('.cm-lintRange-error').allTextContents()).toEqual([
      '"flashingLights": "ja"',
    ]);
  });

  it('a wrong signature shows in the traffic, and as a dead letter with its reason', async () => {
    const forger = createClient({ ...options, privateKey: (await generateKeys()).privateKey });
    await chooseNew('Traffic', () => send(Incident, fresh(Incident), forger));
    await eventually(statuses).toEqual(['bad signature']);

    await page.getByRole('link', { name: 'Dead letters' }).click();
    await rows.getByText('bad-signature').click();
    await shows('[bad-signature]');
    await button('Dismiss').click();
    await page.getByText('No dead letter').waitFor();
    await page.goBack();
    await shows('This letter is gone');
  });

  it('a switch causes its fault', async () => {
    await page.getByRole('navigation').getByRole('link', { name: 'Traffic' }).click();
    const starting = page.getByLabel('Still starting');
    for (const status of [1, 0]) {
      await starting.click();
      await eventually(async () => [(await client.info()).status, await starting.isChecked()]).toEqual([
        status,
        status === 1,
      ]);
    }
    await button('Fail a delivery').click();
    await shows('Done. The next message is dropped');
    await send(Incident, fresh(Incident));
    expect((await arrived()).message).toMatchObject({ statusCode: 502 });
  });

  it("a reply that is not delivered has the broker's code, and raises an alarm", async () => {
    await openFromClient(handovers);
    await workbench.api('faults/failDelivery', {});
    await button('Accept').click();
    await submit();
    await shows(/^code \d+$/);
    await details.getByRole('alert').getByText('Bitte anrufen: Nachricht nicht zugestellt').waitFor();
    await page
      .getByRole('navigation')
      .getByRole('link', { name: /^Alarms ?\d/ })
      .waitFor();
  });
});

/** A message with every field that its schema has, and markup in each one that takes free text. */
function withMarkupEverywhere(schema, sample, root = schema) {
  const { $ref, ...own } = schema;
  const { type, properties, items, ...rules } = {
    ...$ref
      ?.split('/')
      .slice(1)
      .reduce((parent, key) => parent[key], root),
    ...own,
  };
  if (type === 'array')
    return [withMarkupEverywhere(items, sample?.[0], root)].filter((item) => item !== undefined);
  if (properties) {
    const entries = Object.entries(properties).map(([key, field]) => [
      key,
      withMarkupEverywhere(field, sample?.[key], root),
    ]);
    const known = entries.filter(([, value]) => value !== undefined && value.length !== 0);
    return (rules.required ?? []).every((key) => known.some(([name]) => name === key))
      ? Object.fromEntries(known)
      : undefined;
  }
  if (rules.format === 'date-time') return sample ?? '2026-05-12T14:00:00Z';
  const isFree =
    type === 'string' && !(rules.format || rules.pattern || rules.enum || rules.maxLength < MARKUP.length);
  return isFree ? MARKUP : sample;
}

describe('markup stays text', () => {
  const isOpening = ({ kind, module }) =>
    kind === (module.app.conversation?.opening ?? module.TextNotification);
  const withFreeText = MESSAGES.filter(
    (each) => isOpening(each) && each.kind.appVersion === '1.0' && each.kind.schemaId !== 'request',
  );

  it.each(withFreeText)('in every text field of $id', async ({ kind, schema, module }) => {
    const message = withMarkupEverywhere(schema, fresh(kind));
    await chooseNew(module.app.conversation ? 'Conversations' : 'Texts', () => send(kind, message));
    await shows(MARKUP);
    const count = (text) => text.split('<img id=').length - 1;
    expect(count(await details.getByRole('article').first().innerText())).toBeGreaterThanOrEqual(
      count(JSON.stringify(message)),
    );
    await details.getByText('JSON', { exact: true }).first().click();
    await details.getByRole('textbox').waitFor();
    expect(await page.locator('#injected').count()).toBe(0);
  });

  it('in a reply, a refusal and a dead letter', async () => {
    const { take } = await openFromClient(handovers);
    await take('Reject', ['Accept', 'Reject'], { cause: MARKUP });
    await shows(MARKUP);
    expect(await page.locator('#injected').count()).toBe(0);

    const { Acknowledgement } = handovers;
    const stray = fresh(Acknowledgement, { cause: MARKUP });
    await chooseNew('Dead letters', () => send(Acknowledgement, stray));
    await shows('<img id=');
    expect(await page.locator('#injected').count()).toBe(0);

    const payload = {
      ...Acknowledgement.toPayload(stray),
      data: JSON.stringify({ ...stray, '<img id=injected>': 1 }),
    };
    await chooseNew('Traffic', () =>
      send({ ...Acknowledgement, toPayload: () => payload }, stray).catch(() => {}),
    );
    await rows.getByText('<img id=injected>').click();
    await shows('<img id=injected> is an unknown field');
    expect(await page.locator('#injected').count()).toBe(0);
  });
});

it('a long list comes in pages', async () => {
  const { TextNotification } = texts;
  await page.getByRole('link', { name: 'Texts' }).click();
  for (let number = 1; number <= 51; number++) {
    const notifications = [{ timestamp: '2026-05-12T14:00:00Z', message: `Number ${number}` }];
    await send(TextNotification, fresh(TextNotification, { notifications }));
  }
  await eventually(() => rows.getByText(/^Number \d+$/).count()).toBe(50);
  expect(await rows.count()).toBe(50);
  await button('Older').click();
  await rows.getByText(MARKUP).waitFor();

  // A filter begins at the newest entry again.
  await page.getByRole('navigation').getByRole('link', { name: 'Traffic' }).click();
  await button('Older').click();
  await page.getByText('Page 2').waitFor();
  await page.getByLabel('Only failures').check();
  await page.getByText('Page 2').waitFor({ state: 'detached' });
});

it('the page has asked nobody but the workbench, and has had no error', () => {
  expect([...new Set(requests.map((url) => new URL(url).origin))]).toEqual([new URL(workbench.url).origin]);
  expect(errors).toEqual([]);
});
