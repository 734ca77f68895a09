import { app, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import { expect, it } from 'vitest';
import { openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import { newPeer, roomWithFaultyBroker, sandbox } from '#tools/testing/control-room/rooms.js';

it.each([
  ['a refusal', { refusesWith: 466 }, () => {}],
  ['a delivery status', {}, () => sandbox.faults.expireMessages()],
  [
    'silence',
    { isAway: true },
    (room) => room.sql('update ucri2.messages set confirm_by = now() where lane is not null'),
  ],
])('the event of a text that is undelivered by %s names its peer and holds it', async (_, faults, fail) => {
  const [room, peer, other] = [(await roomWithFaultyBroker()).start(), await newPeer(), await newPeer()];
  const incident = openingOf(app);
  for (const each of [peer, other]) await each.tell(room, Incident, incident);
  const [{ conversation }] = room.events;
  Object.assign(room.broker, faults);
  const message = textAbout(incident, 'Two more injured \0');
  const messageId = await room.send(TextNotification, message, { to: peer.oid });
  if (!faults.isAway) await room.settled();
  await fail(room);
  expect(await room.event('undelivered')).toMatchObject({
    ...{ messageId, peer: peer.oid, peerName: conversation.peerName, conversationIds: [conversation.id] },
    ...{ appId: 'notification_text', appVersion: '1.0', schemaId: 'notification', message },
  });
});
