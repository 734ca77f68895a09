import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import {
  delivery,
  failWith,
  KEYS,
  never,
  newKeys,
  respond,
  SENDER,
  scriptedUcrm,
} from '#tools/testing/client/scripted-ucrm.js';
import { brief } from '#tools/testing/results.js';

const OTHER_KEYS = newKeys();
const { payload } = await delivery(1);

async function ucrmWith(...deliveries) {
  const ucrm = scriptedUcrm();
  ucrm.queue = await Promise.all(
    deliveries.map((each) => (typeof each === 'number' ? delivery(each) : each)),
  );
  ucrm.commits = () => ucrm.callsTo('commit').map(({ body }) => body.sequenceId);
  return ucrm;
}

describe('listen', () => {
  it('hands over in order with its repairs, and commits afterwards', async () => {
    const shouted = { ...payload, data: payload.data.replace('accepted', 'ACCEPTED') };
    const ucrm = await ucrmWith(delivery(1, { payload: shouted }), 2, 3);
    const commitsSoFar = [];
    const { causes, messages } = await ucrm.drain({
      onMessage: () => commitsSoFar.push(ucrm.commits().length),
    });
    expect([causes, commitsSoFar, ucrm.commits()]).toEqual([['1', '2', '3'], [0, 0, 0], [3]]);
    expect(messages[0]).toMatchObject({
      appId: 'incident_transfer',
      appVersion: '1.0',
      schemaId: 'acknowledgement',
    });
    expect(brief(messages[0].warnings)).toEqual(['repaired /status']);
  });

  it.each([
    ['invalid-json', () => delivery(1, { payload: { ...payload, data: '{' } })],
    ['unknown-app /payload/appId', () => delivery(1, { payload: { ...payload, appId: 'weather' } })],
    ['unknown-app /payload/appVersion', () => delivery(1, { payload: { ...payload, appVersion: '2.0' } })],
    ['missing-field /messageId', () => delivery(1, { messageId: undefined })],
    ['missing-signature /signature', () => delivery(1, { signature: undefined })],
    ['bad-signature /signature', () => delivery(1, {}, OTHER_KEYS.secret)],
    ['bad-signature /signature', () => delivery(1, { destination: '2.999.3' })],
    ['unknown-sender /source', () => delivery(1, { source: '2.999.3' })],
  ])('dead-letters for %s, and goes on', async (issue, make) => {
    const faulty = await make();
    const ucrm = await ucrmWith(faulty, 2);
    const { causes, deadLetters } = await ucrm.drain();
    expect(deadLetters.map(({ envelope, issues }) => [envelope, brief(issues)])).toEqual([[faulty, [issue]]]);
    expect([causes, ucrm.commits()]).toEqual([['2'], [2]]);
  });

  it('verifies the payload as it was written, and not as it was repaired', async () => {
    const ucrm = await ucrmWith(delivery(1, { payload: { ...payload, contentType: 'Application/JSON' } }));
    expect((await ucrm.drain()).causes).toEqual(['1']);
  });

  it('takes an unsigned message where the registry allows it', async () => {
    const ucrm = await ucrmWith(delivery(1, { signature: undefined }));
    ucrm.registry = [null, { id: SENDER, transmitsUnsignedMessages: true }];
    expect((await ucrm.drain()).causes).toEqual(['1']);
  });

  it('dead-letters a message whose handler has failed three times', async () => {
    const ucrm = await ucrmWith(1, 2);
    const { causes, deadLetters, errors } = await ucrm.drain({
      onMessage: ({ message }) => message.cause === '1' && Promise.reject(new Error('No database')),
    });
    expect([causes, errors.length, brief(deadLetters[0].issues)]).toEqual([['2'], 3, ['handler-failed']]);
  });

  it('commits nothing past a dead letter until its callback resolves, yet handles later messages once', async () => {
    const ucrm = await ucrmWith(1, delivery(2, { signature: 'x' }), 3);
    let failures = 2;
    const { causes, deadLetters } = await ucrm.drain({
      onDeadLetter: () => failures-- && Promise.reject(new Error()),
    });
    expect([causes, deadLetters.length, ucrm.commits()]).toEqual([['1', '3'], 1, [1, 3]]);
  });

  it('waits for an unreachable registry', async () => {
    const ucrm = await ucrmWith(1);
    ucrm.script = { registry: [failWith('ECONNRESET')], entry: [() => respond(500, '<html>')] };
    expect(await ucrm.drain()).toMatchObject({ causes: ['1'], deadLetters: [], errors: { length: 2 } });
  });

  it("reads the sender's entry for a changed key, and not for each message", async () => {
    const ucrm = await ucrmWith(1, 2);
    const rotated = await Promise.all([3, 4].map((id) => delivery(id, {}, OTHER_KEYS.secret)));
    ucrm.script.commit = [
      () => {
        ucrm.registry = [{ id: SENDER, key: OTHER_KEYS.key }];
        ucrm.queue.push(...rotated);
      },
    ];
    expect((await ucrm.drain()).causes).toEqual(['1', '2', '3', '4']);
    expect([ucrm.callsTo('registry').length, ucrm.callsTo('entry').length]).toEqual([1, 1]);
  });

  it('filters a duplicate, and lets neither a forgery nor another sender shadow a message', async () => {
    const { messageId } = await delivery(0);
    const ucrm = await ucrmWith(
      delivery(1, { messageId }, OTHER_KEYS.secret),
      delivery(2, { messageId }),
      delivery(2, { messageId: messageId.toUpperCase(), sequenceId: 3 }),
      delivery(4, { messageId, source: '2.999.3' }),
    );
    ucrm.registry.push({ id: '2.999.3', key: KEYS.key });
    expect((await ucrm.drain()).causes).toEqual(['2', '4']);
  });

  it('passes on a delivery status that breaks its schema, whole and with warnings', async () => {
    const valid = EXAMPLES.transport_layer_messages.message_delivery_status;
    const status = { ...valid, statusCode: 500, statusMessage: 'x'.repeat(300) };
    const data = JSON.stringify(status);
    const ucrm = await ucrmWith(
      delivery(1, { payload: { ...MessageDeliveryStatus.toPayload(valid), data } }),
    );
    const [{ message, warnings }] = (await ucrm.drain()).messages;
    expect([message, brief(warnings)]).toEqual([
      status,
      ['unknown-value /statusCode', 'wrong-length /statusMessage'],
    ]);
  });

  it.each([
    [1, []],
    [3, ['1']],
  ])('where seen fails %i times on a known message, hands over %j', async (failures, causes) => {
    let left = failures;
    const seen = { has: async () => left-- <= 0 || Promise.reject(new Error('No database')), add() {} };
    expect(await (await ucrmWith(1)).drain({ seen })).toMatchObject({ causes, errors: { length: failures } });
  });

  it('stops no message for a faulty field that nothing depends on', async () => {
    const ucrm = await ucrmWith(
      delivery(1, { timeout: 0, sentDate: '12.05.2026 16:03', tags: [null], ack: 'ALL' }),
    );
    const [{ envelope, warnings }] = (await ucrm.drain()).messages;
    expect([envelope.ack, envelope.timeout, brief(warnings)]).toEqual([
      'ALL',
      undefined,
      Array(3).fill('removed'),
    ]);
  });

  it.each([
    ['Möwenweg', 'Möwenweg', ['legacy-encoding']],
    ['M\x81wenweg', 'M\ufffdwenweg', ['invalid-encoding', 'damaged-text']],
  ])('warns where a reply is not UTF-8 (%#)', async (written, cause, codes) => {
    const ucrm = await ucrmWith();
    ucrm.registry = [{ id: SENDER, transmitsUnsignedMessages: true }];
    const data = JSON.stringify({ ...JSON.parse(payload.data), cause: written });
    const text = JSON.stringify({ messages: [await delivery(1, { payload: { ...payload, data } })] });
    ucrm.script.receive = [() => new Response(Buffer.from(text, 'latin1'))];
    expect((await ucrm.drain()).messages).toMatchObject([
      { message: { cause }, warnings: codes.map((code) => ({ code })) },
    ]);
  });

  it('ends a held poll on abort', async () => {
    const ucrm = await ucrmWith(1);
    ucrm.script.receive = [() => never(ucrm.stop())];
    expect(await ucrm.drain()).toMatchObject({ messages: [], errors: [] });
    expect(ucrm.callsTo('receive')[0].signal.aborted).toBe(true);
  });

  it.each([
    [[1, 2, 3], [1]],
    [[500, 1], []],
    [[2, 1, 3], []],
  ])('on abort within the first of %j, finishes it and commits %j', async (ids, commits) => {
    const ucrm = await ucrmWith(...ids);
    const { causes } = await ucrm.drain({ onMessage: async () => ucrm.stop() });
    expect([causes, ucrm.commits()]).toEqual([[`${ids[0]}`], commits]);
  });

  it('commits no stray high id while unseen messages may wait below it', async () => {
    const ids = [500, ...Array.from({ length: 60 }, (_, index) => index + 1)];
    expect((await (await ucrmWith(...ids)).drain()).causes).toEqual(ids.map(String));
  });

  it.each([
    ['a lost connection', failWith('ECONNRESET')],
    ['a refused token', () => respond(401, { code: 475 })],
  ])('does not repeat a commit after %s, which may mean a restart', async (_, fail) => {
    const ucrm = await ucrmWith(1, 2);
    const afterRestart = await delivery(1);
    ucrm.script.commit = [
      () => {
        ucrm.queue = [afterRestart];
        return fail();
      },
    ];
    expect((await ucrm.drain()).causes).toEqual(['1', '2', '1']);
  });

  it('looks at the queue again after a slow handler, during which the UCRM may have restarted', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const ucrm = await ucrmWith(5);
    const afterRestart = await delivery(1);
    const { causes } = await ucrm.drain({
      onMessage({ message }) {
        if (message.cause !== '5') return;
        ucrm.queue = [afterRestart];
        vi.advanceTimersByTime(3000);
      },
    });
    expect([causes, ucrm.commits()]).toEqual([['5', '1'], [1]]);
  });

  it('reads the registry again after half an hour, unprompted', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const reads = [];
    for (const minutes of [29, 31]) {
      const ucrm = await ucrmWith(1);
      await ucrm.drain({ onMessage: () => vi.advanceTimersByTime(minutes * 60_000) });
      reads.push(ucrm.callsTo('registry').length);
    }
    expect(reads).toEqual([1, 2]);
  });

  it('fetches fewer messages at once when a batch is above the size limit', async () => {
    const ucrm = scriptedUcrm({ maxReplyBytes: 2000 });
    ucrm.queue = await Promise.all([1, 2, 3, 4].map((id) => delivery(id)));
    const { causes, errors } = await ucrm.drain();
    expect([causes, errors[0].kind]).toEqual([['1', '2', '3', '4'], 'reply-too-large']);
  });

  it('commits a 64-bit id exactly', async () => {
    const ucrm = await ucrmWith();
    const text = JSON.stringify({ messages: [await delivery(7)] });
    ucrm.script.receive = [
      () => respond(200, text.replace('"sequenceId":7', '"sequenceId":9007199254740995')),
    ];
    await ucrm.drain();
    expect(ucrm.callsTo('commit')[0].text).toContain(':9007199254740995}');
  });

  it('needs onDeadLetter, and runs once per client', async () => {
    const ucrm = await ucrmWith();
    const { signal } = new AbortController();
    await expect(ucrm.client.listen({ onMessage() {}, signal })).rejects.toThrow('onDeadLetter');
    const first = ucrm.drain();
    await expect(ucrm.client.listen({ onMessage() {}, onDeadLetter() {}, signal })).rejects.toThrow(
      'already',
    );
    await first;
  });
});
