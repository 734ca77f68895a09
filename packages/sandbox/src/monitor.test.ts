import { startSandbox } from '@ucri2/sandbox';
import { beforeEach, describe, expect, it } from 'vitest';
import { sandboxWithRooms } from '#tools/testing/sandbox/rooms.js';

const [requests, dropped] = [[], []];
const { baseUrl, faults, rawRoom, traffic } = await sandboxWithRooms({
  host: '127.0.0.2',
  onRequest: (request) => requests.push(request),
  onDrop: ({ messageId }) => dropped.push(messageId),
});
beforeEach(() => {
  for (const list of [requests, dropped, traffic]) list.length = 0;
});

describe('onRequest', () => {
  it('gets the successful requests too, without a secret, and onTraffic gets no new kind of event', async () => {
    const room = await rawRoom();
    await room.send(room);
    await room.take();
    expect(
      requests.map(({ path, authorization, httpStatus }) => [
        path.split('/').at(-1),
        authorization,
        httpStatus,
      ]),
    ).toEqual([
      ['token', 'basic', 200],
      ['send', 'bearer', 200],
      ['receive', 'bearer', 200],
      ['commit', 'bearer', 204],
    ]);
    expect(requests[2].reply.messages).toHaveLength(1);
    expect(JSON.stringify(requests)).not.toMatch(/eyJ|sandbox/);
    expect(traffic.map(({ type }) => type)).toEqual(['message']);
  });

  it('gets a refusal, a path outside the API, and a reply that was cut', async () => {
    const room = await rawRoom();
    await room.send({ oid: '2.999.9' });
    await fetch(new URL('/token?password=secret', baseUrl));
    faults.dropReply('info');
    await expect(room.call('/info')).rejects.toThrow();
    expect(requests.slice(1)).toMatchObject([
      { httpStatus: 400, refusal: { code: 470 }, envelope: { source: room.oid }, isCut: false },
      { httpStatus: 404, path: '/token', authorization: 'none' },
      { httpStatus: 200, isCut: true },
    ]);
  });
});

it('onDrop gets what a fault destroys before its recipient has seen it', async () => {
  const room = await rawRoom();
  const send = async () => (await room.send(room)).body.messageId;
  faults.failDelivery();
  const failed = await send();
  await send();
  await room.receive();
  const unseen = await send();
  faults.restart({ keepMessages: true });
  expect(dropped).toEqual([failed]);
  faults.restart();
  expect(dropped).toEqual([failed, unseen]);
});

describe('host', () => {
  it('is where it listens, and a 403 names it', async () => {
    const { origin, port } = new URL(baseUrl);
    expect(origin).toBe(`http://127.0.0.2:${port}`);
    const response = await fetch(`${baseUrl}/info`, { headers: { origin: 'https://elsewhere.invalid' } });
    expect([response.status, (await response.json()).message]).toEqual([
      403,
      expect.stringContaining(origin),
    ]);
  });

  it.each(['', '127.0.0.1:80', 'http://localhost', null])('must not be %j', async (host) => {
    await expect(startSandbox({ host })).rejects.toThrow('host must be');
  });
});
