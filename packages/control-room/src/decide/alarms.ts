import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import type { Alarm, EventBody } from '../types.js';
import type { Tracked } from './model.js';

// Each of these alarms is a warning too, so that a program that knows nothing of `alarm` shows it.

export const EXPIRED: Issue = {
  code: 'expired',
  path: '',
  ...phrase('opening-expired', 'has come after its sender stopped waiting; phone before you send anyone'),
};

export const OUTDATED: Issue = {
  code: 'outdated',
  path: '',
  ...phrase(
    'change-outdated',
    'has an older timestamp than the form that it replaces; phone to ask which one holds',
  ),
};

export const ACCEPTED_TWICE: Issue = {
  code: 'accepted-twice',
  path: '',
  ...phrase('accepted-twice', 'accepts what another control room has accepted already; phone both'),
};

export const CROSSED: Issue = {
  code: 'crossed',
  path: '',
  ...phrase(
    'messages-crossed',
    "may have crossed one of this room's messages; phone to settle who is responsible",
  ),
};

function roomInWords(oid: string, name: string | undefined): string {
  return name === undefined ? oid : `${name} (${oid})`;
}

export function passedOnTo({ peer: oid, peerName: name }: Tracked): Issue {
  const next = roomInWords(oid, name);
  return {
    code: 'crossed',
    path: '',
    ...phrase('passed-on', `is about what this room has passed on to ${next}; phone both rooms`, {
      oid,
      ...(name !== undefined && { name }),
    }),
  };
}

/** This one is no alarm, since nobody needs to phone. */
export function offeredOnTo({ peer: oid, peerName: name }: Tracked): Issue {
  const next = roomInWords(oid, name);
  return {
    code: 'inconsistent',
    path: '',
    ...phrase('offered-on', `changes what this room has offered to ${next}; pass the change on`, {
      oid,
      ...(name !== undefined && { name }),
    }),
  };
}

/** Of several that apply, the first one here is the event's alarm. */
const BY_PRECEDENCE = ['crossed', 'accepted-twice', 'outdated', 'expired'] as const;
// Two clocks that are right still differ a little, and the handler takes a moment too.
const EXPIRY_GRACE_MS = 5000;

export function hasExpired(expiresAt: number | undefined, now: number): boolean {
  return expiresAt !== undefined && now > expiresAt + EXPIRY_GRACE_MS;
}

/** All that an event gives a reason to phone for. The first is its `alarm`. */
export function alarmsOf(event: EventBody): Alarm[] {
  switch (event.type) {
    case 'overdue':
      return [event.conversation.role === 'sender' ? 'overdue' : 'unanswered'];
    case 'undelivered':
    case 'dead-letter':
      return [event.type];
    case 'notified':
      return [];
    default: {
      const { warnings } = event.type === 'replied' ? event : event.conversation;
      return BY_PRECEDENCE.filter((alarm) => warnings.some(({ code }) => code === alarm));
    }
  }
}

/** The first moment at which an opening's event counts as expired, unless it has that alarm already. */
export function expiryOf(event: EventBody): number | undefined {
  if (event.type !== 'opened' && event.type !== 'changed') return undefined;
  const { expiresAt } = event.conversation;
  if (expiresAt === undefined || alarmsOf(event).includes('expired')) return undefined;
  return Date.parse(expiresAt) + EXPIRY_GRACE_MS + 1;
}

export function asExpired<Event extends EventBody>(event: Event): Event {
  const { conversation } = event;
  if (!conversation || expiryOf(event) === undefined) return event;
  return { ...event, conversation: { ...conversation, warnings: [...conversation.warnings, EXPIRED] } };
}
