import { describe, describeEvent, type Sheet, toText } from '@ucri2/german';
import { Handover, Incident } from '@ucri2/incident-transfer';
import * as transport from '@ucri2/patient-transport';
import type { DemoRoom } from './room.js';

const HOUR = 3_600_000;
const home = { street: 'Amselstieg', houseNumber: '14b', postalCode: '29525', city: 'Uelzen' };

function newIncident(): Incident {
  return Incident.build({
    classifications: ['RD1'],
    issue: 'Radfahrer gestürzt, ansprechbar',
    flashingLights: true,
    missionLocation: { coordinate: { lat: 52.9651, lon: 10.5672 }, address: home },
    informers: [{ name: 'Wendtland', surname: 'Ilka', phone: '+49 171 3920012' }],
  });
}

function show(sheet: Sheet): void {
  console.log(
    `\n${toText(sheet)
      .trimEnd()
      .replace(/^(?=.)/gm, '      ')}\n`,
  );
}

/** The sender hands an incident over, and it arrives as a pending conversation of the receiver. */
export async function offer(
  sender: DemoRoom,
  receiver: DemoRoom,
): Promise<{ id: string; opening: Incident; state: Handover<'pending'> }> {
  await sender.open(Incident, newIncident(), { to: receiver.oid, answerWithin: 60 });
  const { conversation } = await receiver.next('opened');
  if (conversation.appId !== 'incident_transfer' || conversation.state.status !== 'pending') {
    throw new Error('A pending handover was expected');
  }
  receiver.say('a signed incident has arrived, and is stored');
  return { ...conversation, state: conversation.state };
}

export async function hearReply(sender: DemoRoom): Promise<void> {
  const { state } = (await sender.next('replied')).conversation;
  if (state.appId === 'patient_transport')
    return sender.say(`${state.status}; alternative: ${state.alternativeProposal}`);
  const reason = state.acknowledgement?.cause ? ` (${state.acknowledgement.cause})` : '';
  sender.say(`${state.status}${reason}; the ${Handover.responsible(state)} is responsible`);
}

export async function acceptedHandover(sender: DemoRoom, receiver: DemoRoom): Promise<void> {
  const { id, opening, state } = await offer(sender, receiver);
  show(describe({ ...Incident, message: opening }));
  const accepted = Handover.accept(state);
  for (const step of [accepted, Handover.complete(accepted.state)]) {
    await receiver.reply(id, step);
    await hearReply(sender);
  }
}

export async function rejectedHandover(sender: DemoRoom, receiver: DemoRoom): Promise<void> {
  const { id, state } = await offer(sender, receiver);
  await receiver.reply(id, Handover.reject(state, { cause: 'The scene is outside our area' }));
  await hearReply(sender);
}

export async function rejectedTransport(sender: DemoRoom, receiver: DemoRoom): Promise<void> {
  const request = transport.Incident.build({
    patient: { name: 'Oldekop', surname: 'Harm', dateOfBirth: '1951-10-27' },
    pickupLocation: { address: home },
    destinationLocation: { address: { street: 'Kranichallee', city: 'Celle' } },
    pickupTime: new Date(Date.now() + 2 * HOUR),
    arrivalTime: new Date(Date.now() + 3 * HOUR),
  });
  await sender.open(transport.Incident, request, { to: receiver.oid, answerWithin: 600 });
  const { id, state } = (await receiver.next('opened')).conversation;
  if (state.appId !== 'patient_transport' || state.status !== 'pending')
    throw new Error('A pending booking was expected');
  receiver.say('a request for a transport has arrived');
  await receiver.reply(
    id,
    transport.Booking.reject(state, { alternativeProposal: 'A vehicle is free one hour later' }),
  );
  await hearReply(sender);
}

/** The receiver offers the incident to its sender in turn, without having answered. */
export async function crossedHandovers(sender: DemoRoom, receiver: DemoRoom): Promise<void> {
  const { opening } = await offer(sender, receiver);
  await receiver.open(Incident, opening, { to: sender.oid, answerWithin: 60 });
  receiver.say('offers the same incident at the same moment');
  const event = await sender.next('opened');
  sender.say(`alarm ${event.alarm}; the dispatcher must phone`);
  const { sections, ...sheet } = describeEvent(event);
  show({ ...sheet, sections: sections.slice(0, 1) });
}

/** The receiver is stopped, so it cannot even fetch the incident. */
export async function unansweredHandover(sender: DemoRoom, receiver: DemoRoom): Promise<void> {
  const answerWithin = 2;
  await sender.open(Incident, newIncident(), { to: receiver.oid, answerWithin });
  const { alarm, conversation } = await sender.next('overdue');
  sender.say(
    `alarm ${alarm} after ${answerWithin} seconds (delivery: ${conversation.delivery}); the dispatcher must phone`,
  );
}
