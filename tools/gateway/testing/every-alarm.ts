import { findApp } from '@ucri2/apps';
import { generateTestKeys } from '@ucri2/client/internal/connection';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { incident, newGateway, newPeer, textAbout } from '../../testing/gateway/gateways.js';

const { incident: Incident, acknowledgement: Acknowledgement } = findApp('incident_transfer').messages;
const { notification: Text } = findApp('notification_text').messages;

/** A sender whose clock is two hours slow. The signature does not cover `sentDate`. */
function withSlowClock(url, init) {
  if (!String(url).endsWith('/send')) return fetch(url, init);
  const sentDate = new Date(Date.now() - 7_200_000).toISOString();
  return fetch(url, { ...init, body: JSON.stringify({ ...JSON.parse(init.body), sentDate }) });
}

/** A gateway that has had every kind of event and alarm, each for its real cause. */
export async function gatewayWithEveryAlarm() {
  const [gateway, north, south, slow, forger] = await Promise.all([
    newGateway({ remindAfter: 1 }),
    newPeer(),
    newPeer(),
    newPeer({}, { fetch: withSlowClock }),
    newPeer({}, { privateKey: (await generateTestKeys()).privateKey }),
  ]);
  const events = [];
  async function until(typeOrAlarm) {
    while (!events.some(({ type, alarm }) => (alarm ?? type) === typeOrAlarm))
      events.push(await gateway.nextEvent());
  }

  const offered = incident({ issue: 'Ein halbes Zeichen: \ud83d' });
  await north.send(gateway, Incident, offered);
  await until('opened');
  await north.send(gateway, Incident, {
    ...offered,
    issue: 'Anders',
    sentByDispatcherAt: '2026-01-05T08:00:00Z',
  });
  await until('outdated');
  await north.send(gateway, Text, textAbout(offered));
  await slow.send(gateway, Incident, incident());
  await forger.send(gateway, Incident, incident());
  const extension = JSON.parse(`${'['.repeat(63)}${']'.repeat(63)}`);
  const stray = { $id: '1', ...EXAMPLES.resource_request.acknowledgement, extension };
  await north.send(gateway, findApp('resource_request').messages.acknowledgement, stray);

  const [twice, crossing] = [incident(), incident()];
  for (const peer of [north, south]) await gateway.open(peer, twice);
  const { sharedIncidentId } = twice;
  for (const peer of [north, south])
    await peer.send(
      gateway,
      Acknowledgement,
      Acknowledgement.build({ sharedIncidentId, status: 'accepted' }),
    );
  await gateway.open(south, crossing);
  await south.send(gateway, Incident, crossing);
  await gateway.open(south, incident(), undefined, { answerWithin: 1 });
  const nobody = { oid: '2.999.404' };
  await gateway.open(nobody, incident());
  await gateway.post('/v1/texts', { to: nobody.oid, message: textAbout(offered) });

  for (const kind of ['notified', 'replied', ...ALARMS]) await until(kind);
  return gateway;
}

export const TYPES = ['changed', 'dead-letter', 'notified', 'opened', 'overdue', 'replied', 'undelivered'];
export const ALARMS = [
  'accepted-twice',
  'crossed',
  'dead-letter',
  'expired',
  'outdated',
  'overdue',
  'unanswered',
  'undelivered',
];
