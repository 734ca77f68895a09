import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { newPeer, roomWithEditedEnvelopes, sentAgo, until } from '#tools/testing/control-room/rooms.js';
import { expiryOf, markExpired } from '../internal.js';

it('an opening that expires while its handler fails is in the list, and says so once the handler works', async () => {
  const [room, peer] = [await roomWithEditedEnvelopes(), await newPeer()];
  let isBroken = true;
  room.start(() => isBroken && Promise.reject(new Error('broken')));
  await peer.send(room, Incident, openingOf(app));
  await until(() => room.errors.length > 0);
  expect(await room.alarms()).toEqual([]);

  await room.sql('update ucri2.events set expires_at = now()');
  const [entry] = await until(async () => (await room.alarms()).length > 0 && room.alarms());
  expect(entry).toMatchObject({ alarms: ['expired'], status: 'open', peer: peer.oid });
  isBroken = false;
  expect(await room.event('opened')).toMatchObject({ alarm: 'expired', alarmId: entry.id });
  expect(await room.alarms()).toHaveLength(1);
});

it('an opening that expires in the log of a handler gets the same alarm', async () => {
  const [room, peer] = [(await roomWithEditedEnvelopes()).start(), await newPeer()];
  room.editNext({ ...sentAgo(0), timeout: 600 });
  await peer.tell(room, Incident, openingOf(app));
  const [event] = room.events;
  expect(expiryOf(event)).toBe(Date.parse(event.conversation.expiresAt) + 5001);

  await room.sql("update ucri2.conversations set expires_at = now() - interval '6 seconds'");
  const expired = await markExpired(room, event);
  expect(expired).toMatchObject({ alarm: 'expired', conversation: { warnings: [{ code: 'expired' }] } });
  expect(expiryOf(expired)).toBeUndefined();
  expect(await room.alarms()).toMatchObject([
    { id: expired.alarmId, alarms: ['expired'], conversation: { warnings: [{ code: 'expired' }] } },
  ]);
});
