import { generateTestKeys } from '@ucri2/client/internal/connection';
import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { editingRegistry, newPeer, newRoom, until } from '#tools/testing/control-room/rooms.js';

const other = await generateTestKeys();

/** A running room whose registry gives each entry with `registry.changes`. */
async function roomWith(options, changes) {
  const registry = { changes };
  const changed = (entry) => (entry.id === room.oid ? { ...entry, ...registry.changes } : entry);
  const room = await newRoom({ ...options, fetch: editingRegistry(changed) });
  return { room: room.start(), registry };
}

const problemOf = async (room) => (await room.status()).problems.find(({ code }) => code === 'wrong-key');

it.each([
  ['another key', { privateKey: other.privateKey }, {}, { key: other.publicKey }],
  ['no key', { privateKey: undefined }, {}, { transmitsUnsignedMessages: true }],
  ['a key that is not registered', {}, { key: undefined }, {}],
  [
    'a key that is not registered, if it need not sign',
    {},
    { key: undefined },
    { key: undefined, transmitsUnsignedMessages: true },
  ],
])(
  'with %s, every instance has the problem wrong-key until the registry agrees',
  async (_, options, wrong, right) => {
    const [{ room, registry }, peer] = await Promise.all([roomWith(options, wrong), newPeer()]);
    const twin = await room.twin();
    const problem = await until(() => problemOf(twin));
    await peer.tell(room, Incident, openingOf(app));
    expect([room.types(), await problemOf(room)]).toEqual([['opened'], problem]);

    registry.changes = right;
    await until(async () => !(await problemOf(twin)));
    expect(room.errors).toEqual([]);
  },
);

it('the problem ends when an instance with the right key takes over', async () => {
  const room = await newRoom();
  const troubled = (await room.twin({ privateKey: other.privateKey })).start();
  await until(() => problemOf(room));
  await troubled.stop();
  room.start();
  await until(async () => !(await problemOf(room)));
  expect(room.errors).toEqual([]);
});

it('a key that is replaced in the registry is found at the next routine look', async () => {
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const { room, registry } = await roomWith({}, {});
  const [look] = await until(() => timers.mock.calls.find(([, milliseconds]) => milliseconds === 300_000));
  expect(await problemOf(room)).toBeUndefined();
  registry.changes = { key: other.publicKey };
  look();
  await until(() => problemOf(room));
});
