import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import * as transports from '@ucri2/patient-transport';
import { describe, expect, it } from 'vitest';
import { again, openingOf } from '#tools/testing/control-room/messages.js';
import { newPeer, rejection, roomWithFaultyBroker } from '#tools/testing/control-room/rooms.js';

describe('the list of conversations', () => {
  it('is filtered by whether they run, by peer and by app', async () => {
    const [room, north, south] = [(await roomWithFaultyBroker()).start(), await newPeer(), await newPeer()];
    const names = new Map();
    async function offer(name, { oid }, opening = openingOf(app), kind = Incident) {
      const opened = await room.open(kind, opening, { to: oid, answerWithin: 600 });
      await room.settled();
      names.set(opened.id, name);
      return opened;
    }
    async function handBack(name) {
      const opening = openingOf(app);
      await north.tell(room, Incident, opening);
      names.set(room.events.at(-1).conversation.id, `before ${name}`);
      return offer(name, north, again(opening));
    }
    await offer('transport', south, openingOf(transports.app), transports.Incident);
    await south.tell(room, Acknowledgement, Handover.reject((await offer('rejected', south)).state).message);
    await handBack('hand-back');
    await room.settle((await handBack('withdrawn')).id, 'withdrawn');
    room.broker.refusesWith = 470;
    await handBack('failed');

    const listed = async (filter) => (await room.conversations(filter)).map(({ id }) => names.get(id));
    expect(await listed({ running: false })).toEqual(['withdrawn', 'before hand-back', 'rejected']);
    expect(await listed({ running: true })).toEqual([
      'failed',
      'before failed',
      'before withdrawn',
      'hand-back',
      'transport',
    ]);
    expect(await listed({ peer: south.oid })).toEqual(['rejected', 'transport']);
    expect(await listed({ peer: south.oid, appId: app.id })).toEqual(['rejected']);
    expect(await listed({ appId: 'another_app' })).toEqual([]);
  });

  it.each([{ running: 'yes' }, { peer: 'North' }, { appId: 7 }, { appId: '\0' }])(
    'refuses %j',
    async (filter) => {
      const error = await rejection((await roomWithFaultyBroker()).conversations(filter));
      expect(String(error)).toMatch(`TypeError: ${Object.keys(filter)} must be`);
    },
  );
});
