import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { describe, expect, it } from 'vitest';
import { again, openingOf } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, rejection, sentBy } from '#tools/testing/control-room/rooms.js';

async function fireAndPolice() {
  const [room, neighbour, police] = [(await newRoom()).start(), await newPeer(), await newPeer()];
  const incident = openingOf(app);
  async function offer({ oid }, cooperative, fields) {
    const options = { to: oid, answerWithin: 600, cooperative };
    const opened = await room.open(Incident, again(incident, fields), options);
    await room.settled();
    return opened;
  }
  const accept = (peer, { state }) => peer.tell(room, Acknowledgement, Handover.accept(state).message);
  return { room, neighbour, police, incident, offer, accept };
}

describe('a cooperative incident', () => {
  it.each([
    [true, undefined],
    [undefined, true],
    [true, true],
  ])('is no second acceptance, with %s for the first and %s for the second', async (first, second) => {
    const { room, neighbour, police, offer, accept } = await fireAndPolice();
    await accept(police, await offer(police, first));
    await accept(neighbour, await offer(neighbour, second));
    expect(room.seen()).toEqual(['replied', 'replied']);
    expect(room.events.map(({ conversation }) => conversation.cooperative)).toEqual([first, second]);
  });

  it.each(['own', "peer's"])('is no hand-back when the %s opening comes first', async (first) => {
    const { room, police, incident, offer } = await fireAndPolice();
    const steps = [() => offer(police, true), () => police.tell(room, Incident, again(incident))];
    for (const step of first === 'own' ? steps : steps.reverse()) await step();
    expect([room.seen(), (await room.conversations({ running: true })).length]).toEqual([['opened'], 2]);
  });

  it('stays so through a change, and cannot become a handover while it runs', async () => {
    const { room, neighbour, police, offer } = await fireAndPolice();
    const { id } = await offer(police, true);
    expect(await offer(police, undefined, { issue: 'Other' })).toMatchObject({ id, cooperative: true });
    await offer(neighbour);
    for (const call of [() => offer(police, false), () => offer(neighbour, true)])
      expect((await rejection(call())).issues).toMatchObject([{ code: 'contradiction' }]);
    expect(String(await rejection(offer(police, 'yes')))).toBe(
      'TypeError: cooperative must be true or false',
    );
    expect(sentBy(room)).toHaveLength(3);
  });
});
