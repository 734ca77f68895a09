import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import { expect, it } from 'vitest';
import { openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import { editingRegistry, newPeer, newRoom, unreachable, until } from '#tools/testing/control-room/rooms.js';

/** A `fetch` with which the registry gives these names, by OID. */
function naming(names) {
  return editingRegistry((entry) => ({ ...entry, operatorName: names[entry.id] ?? entry.operatorName }));
}

it('a peer that was never written to has its name when the broker is away, also after a restart', async () => {
  const peer = await newPeer();
  const first = (await newRoom({ fetch: naming({ [peer.oid]: 'Leitstelle\n\0Heide \ud83d' }) })).start();
  await until(async () => (await first.sql('select from ucri2.peers')).length > 0);
  await first.stop();

  const room = (await first.twin({ fetch: unreachable })).start();
  const opened = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 0.2 });
  const { conversation } = await room.event('overdue');
  const [entry] = await room.alarms();
  const names = [opened, conversation, entry, entry.conversation].map(({ peerName }) => peerName);
  expect(names).toEqual(Array(4).fill('Leitstelle Heide'));
});

it('a peer that joins later has its name from its first message on, and soon after the first one to it', async () => {
  const names = {};
  const room = (await newRoom({ fetch: naming(names) })).start();
  await until(async () => (await room.sql('select from ucri2.peers')).length > 0);
  const [caller, called] = [await newPeer(), await newPeer()];
  Object.assign(names, { [caller.oid]: 'Anrufer', [called.oid]: 'Angerufene' });

  await caller.tell(room, TextNotification, textAbout(openingOf(app)));
  await caller.tell(room, Incident, openingOf(app));
  await caller.tell(room, Acknowledgement, Handover.accept(Handover.start(openingOf(app))).message);
  expect(room.events.map((event) => (event.conversation ?? event).peerName)).toEqual(
    Array(3).fill('Anrufer'),
  );

  const { id } = await room.open(Incident, openingOf(app), { to: called.oid, answerWithin: 600 });
  expect(await until(async () => (await room.conversation(id)).peerName)).toBe('Angerufene');

  const refusing = await newPeer({ supportedApps: [] });
  names[refusing.oid] = 'Ohne App';
  await room.open(Incident, openingOf(app), { to: refusing.oid, answerWithin: 600 });
  await until(async () => (await room.alarms()).some(({ peerName }) => peerName === 'Ohne App'));
});
