import type { Parcel } from '../world/broker.js';
import type { SdkRoom } from '../world/sdk-room.js';
import { idsOf, itemsOf, type Opening, type State, USAGES } from '../world/topics.js';
import type { World } from '../world/world.js';

const EXPIRY_GRACE_MS = 5000;

const openingIn = ({ envelope }: Parcel): Opening => JSON.parse(envelope.payload.data);
const contentOf = (opening: Opening): string => `${opening.issue} ${idsOf(opening)}`;
const formOf = (opening: Opening): string => `${contentOf(opening)} ${opening.sentByDispatcherAt}`;

function openingsTo({ broker, schedule }: World, room: SdkRoom): Parcel[] {
  const { schemaId, appId } = USAGES[schedule.topic].app.conversation.opening;
  return broker.parcels.filter(
    ({ to, envelope: { payload } }) =>
      to === room.oid && payload.appId === appId && payload.schemaId === schemaId,
  );
}

function* checkShownForms(world: World, room: SdkRoom): Generator<string> {
  const parcels = openingsTo(world, room);
  /** By peer and item: the place of the newest form that the dispatcher has seen, in the order of first sending. */
  const newest = new Map<string, number>();
  for (const { event, at } of room.handled) {
    if (event.type !== 'opened' && event.type !== 'changed') continue;
    const { peer, opening, state } = event.conversation as { peer: string; opening: Opening; state: State };
    const isCopy = (parcel: Parcel): boolean =>
      parcel.envelope.source === peer &&
      parcel.takenAt <= at &&
      formOf(openingIn(parcel)) === formOf(opening);
    const place = parcels.findIndex(isCopy);
    // A careless peer's resend, with its one timestamp and a new id, looks just like a change.
    const copies = parcels.filter(isCopy);
    const couldBeChange =
      peer === world.careless?.oid && copies.length > 1 && world.schedule.careless?.keepsTimestamp;

    for (const { id } of itemsOf(state)) {
      const isOlder = place < (newest.get(peer + id) ?? 0) && !couldBeChange;
      if (isOlder && event.type === 'opened')
        yield `Rule 3, opened again: ${room.oid} shows ${opening.issue}`;
      if (isOlder && !event.alarm)
        yield `Rule 3, replaced by an older form: ${room.oid} shows ${opening.issue}`;
      newest.set(peer + id, Math.max(place, newest.get(peer + id) ?? 0));
    }

    const expiries = copies.map(({ envelope }) => Date.parse(envelope.sentDate) + envelope.timeout * 1000);
    if (at > Math.max(...expiries) + EXPIRY_GRACE_MS && !event.alarm)
      yield `Rule 3, expired but shown as fresh: ${room.oid} shows ${opening.issue}`;
    if (event.alarm === 'expired' && at <= Math.min(...expiries) + EXPIRY_GRACE_MS)
      yield `Rule 5, not expired: ${room.oid} shows ${opening.issue}`;
  }
}

function* checkNothingDropped(world: World, room: SdkRoom): Generator<string> {
  const events = room.handled.map(({ event }) => event);
  // A room without its apps cannot show what is in its dead letters.
  if (events.some((event) => event.type === 'dead-letter' && !event.conversation && !event.message)) return;
  const shown = events.map((event) =>
    event.type === 'dead-letter' ? event.message : event.conversation?.opening,
  );
  const contents = new Set(shown.map((opening) => contentOf(opening ?? {})));
  for (const parcel of openingsTo(world, room)) {
    const content = contentOf(openingIn(parcel));
    if (parcel.committedAt !== undefined && !contents.has(content))
      yield `Rule 3, dropped unseen: ${content} at ${room.oid}`;
  }
}

/** A room sends no form once a newer one has gone out, and takes no change for a new offer. */
function* checkOwnForms({ broker, dispatchers, schedule }: World, { oid }: SdkRoom): Generator<string> {
  const forms = dispatchers.forms.filter(({ from }) => from === oid);
  const newest = new Map<string, string>();
  for (const parcel of broker.parcels.filter(({ envelope }) => envelope.source === oid)) {
    const { sentByDispatcherAt: timestamp, issue } = openingIn(parcel);
    const form = forms.find(
      (each) => each.to === parcel.to && each.timestamp === timestamp && each.issue === issue,
    );
    if (!form || !timestamp) continue;
    if (timestamp < (newest.get(form.view.id) ?? '')) yield `Rule 3, older form sent: ${issue} by ${oid}`;
    newest.set(form.view.id, timestamp);
  }
  if (
    schedule.isCalm &&
    schedule.topic !== 'resources' &&
    forms.some(({ isOffer, isFirst }) => isFirst && !isOffer)
  )
    yield `Rule 3, opened again: ${oid} takes a change for a new offer`;
}

/** Rule 3: nothing stale looks fresh, and nothing is dropped unseen. */
export function* checkFreshness(world: World): Generator<string> {
  for (const room of world.rooms) {
    yield* checkShownForms(world, room);
    yield* checkNothingDropped(world, room);
    yield* checkOwnForms(world, room);
  }
}
