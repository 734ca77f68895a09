import { valueOrThrow } from '@ucri2/common/internal';
import { Acknowledgement, Completion, Handover, Incident } from '@ucri2/incident-transfer';
import * as transport from '@ucri2/patient-transport';
import { startSandbox } from '@ucri2/sandbox';
import { appNamed } from '@ucri2/sandbox/internal/apps';
import { carry, openRoom, type Room } from './demo-room.js';

function tell(room: Room, text: string): void {
  console.log(`    ${room.name}: ${text}`);
}

/** An example as a new conversation: `build` fills in a fresh id and the time. */
function opening<Input>(appId: string): Input {
  return {
    ...appNamed({ appId, appVersion: '1.0' })?.examples.incident,
    sharedIncidentId: undefined,
    sentByDispatcherAt: undefined,
  } as Input;
}

async function playHandover(sender: Room, receiver: Room, cause?: string): Promise<void> {
  const incident = Incident.build(opening(Incident.appId));
  let state: Handover = Handover.start(incident, { peer: receiver.oid });
  function apply(reply: unknown): void {
    state = valueOrThrow(Handover.apply(state, reply, { source: receiver.oid }));
    const reason = state.acknowledgement?.cause ? ` (${state.acknowledgement.cause})` : '';
    tell(sender, `${state.status}${reason}; the ${Handover.responsible(state)} is responsible`);
  }

  const arrived = await carry(sender, receiver, Incident, incident);
  const pending = Handover.start(arrived, { peer: sender.oid });
  tell(receiver, `${pending.status}: ${arrived.issue}`);
  if (cause)
    return apply(await carry(receiver, sender, Acknowledgement, Handover.reject(pending, { cause }).message));

  const accepted = Handover.accept(pending);
  apply(await carry(receiver, sender, Acknowledgement, accepted.message));
  apply(await carry(receiver, sender, Completion, Handover.complete(accepted.state).message));
}

async function playTransport(sender: Room, receiver: Room): Promise<void> {
  const { Booking } = transport;
  const request = transport.Incident.build(opening(transport.app.id));
  const arrived = await carry(sender, receiver, transport.Incident, request);
  const pending = Booking.start(arrived, { peer: sender.oid });
  tell(receiver, `${pending.status}: pickup wanted at ${arrived.pickupTime}`);

  const { message } = Booking.reject(pending, { alternativeProposal: 'A vehicle is free from 09:00' });
  const reply = await carry(receiver, sender, transport.Acknowledgement, message);
  const state = valueOrThrow(
    Booking.apply(Booking.start(request, { peer: receiver.oid }), reply, { source: receiver.oid }),
  );
  tell(sender, `${state.status}; alternative: ${state.alternativeProposal}`);
}

export async function demo(): Promise<void> {
  const sandbox = await startSandbox();
  const stop = new AbortController();
  const north = await openRoom(sandbox, 'North', stop.signal);
  const south = await openRoom(sandbox, 'South', stop.signal);
  try {
    console.log(
      `Two control rooms, each with its own key, talk through a sandbox UCRM at ${sandbox.baseUrl}`,
    );
    console.log('\n1. A handover that is accepted and completed');
    await playHandover(north, south);
    console.log('\n2. A handover that is rejected');
    await playHandover(north, south, 'The scene is outside our area');
    console.log('\n3. A transport that is rejected, with an alternative');
    await playTransport(north, south);
  } finally {
    stop.abort();
    await Promise.all([north.stopped, south.stopped]);
    await sandbox.close();
  }
}
