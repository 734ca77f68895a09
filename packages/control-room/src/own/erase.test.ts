import { createClient } from '@ucri2/client';
import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import * as requests from '@ucri2/resource-request';
import { expect, it } from 'vitest';
import { again, openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import {
  newAccount,
  newPeer,
  newRoom,
  rejection,
  sandbox,
  until,
} from '#tools/testing/control-room/rooms.js';
import { brief } from '#tools/testing/results.js';

/** Every row of every table, whichever tables there are. */
async function dumpOf(room) {
  const tables = await room.sql('select tablename from pg_tables where schemaname = $1', [
    room.options.schema,
  ]);
  const rows = await Promise.all(
    tables.map(({ tablename }) => room.sql(`select t::text as row from ucri2.${tablename} t`)),
  );
  return JSON.stringify(rows).toLowerCase();
}

it('leaves no text of the incident and all of another, and still filters a late repeat', async () => {
  const [room, peer, other] = [(await newRoom()).start(), await newPeer(), await newPeer()];
  const forger = createClient({ ...(await newAccount()), privateKey: undefined });
  const [incident, unrelated] = [openingOf(app, { issue: 'Geheim' }), openingOf(app, { issue: 'Bleibt' })];
  const { sharedIncidentId } = incident;
  const options = { to: other.oid, answerWithin: 600 };
  for (const each of [incident, unrelated]) await peer.tell(room, Incident, each);
  await room.answer(room.events[0].conversation.id, 'accept', { cause: 'Geheim' });
  const own = await room.open(Incident, again(incident), options);
  await room.open(
    requests.ResourceRequest,
    openingOf(requests.app, { sharedIncidentId, issue: 'Geheim' }),
    options,
  );
  await room.send(TextNotification, textAbout(incident, 'Geheim'), { to: peer.oid });
  await other.tell(
    room,
    TextNotification,
    textAbout({ sharedIncidentId: sharedIncidentId.toUpperCase() }, 'Geheim'),
  );
  for (const step of [Handover.accept, Handover.reject])
    await other.tell(room, Acknowledgement, step(own.state, { cause: 'Geheim' }).message);
  await forger.send(Incident, incident, { to: room.oid }).then(room.settled);

  expect(await room.erase({ sharedIncidentId: sharedIncidentId.toUpperCase() })).toEqual({
    conversations: 3,
    messages: 7,
    deadLetters: 2,
  });
  const dump = await dumpOf(room);
  expect(['geheim', sharedIncidentId, 'bleibt'].filter((text) => dump.includes(text))).toEqual(['bleibt']);
  await peer.tell(room, Incident, incident);
  expect(await room.conversations()).toMatchObject([{ opening: unrelated }]);
});

it('refuses an all-zero id, and an incident with a queued message or an unhandled event', async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  const forger = createClient({ ...(await newAccount()), privateKey: undefined });
  const [queued, unhandled, forged] = [1, 2, 3].map(() => openingOf(app));
  const refusalOf = async ({ sharedIncidentId }) =>
    brief((await rejection(room.erase({ sharedIncidentId }))).issues).join();
  await peer.send(room, Incident, unhandled);
  await forger.send(Incident, forged, { to: room.oid });
  room.start(() => Promise.reject(new Error('Not now')));
  await until(() => sandbox.waiting(room.oid) === 0).then(room.stop);
  await room.send(TextNotification, textAbout(queued), { to: peer.oid });

  const nil = { sharedIncidentId: '00000000-0000-0000-0000-000000000000' };
  const refusals = [];
  for (const each of [nil, queued, unhandled, forged]) refusals.push(await refusalOf(each));
  expect(refusals).toEqual(['placeholder', 'out-of-turn', 'out-of-turn', 'out-of-turn']);
  expect(await room.status()).toMatchObject({
    outbox: { count: 1 },
    events: { count: 2 },
    deadLetters: { count: 1 },
  });
});
