import { randomUUID } from 'node:crypto';
import type { Topic } from '../schedule.js';
import type { Participant, View } from './participant.js';
import { idsOf, type Opening, USAGES } from './topics.js';

/** What a dispatcher puts into an opening. */
export interface Content {
  issue: string | undefined;
  ids: string[];
}

/** An opening as a dispatcher has made it. */
export interface Form extends Content {
  from: string;
  to: string;
  at: number;
  /** The conversation that the sender's system has given for it. */
  view: View;
  /** Whether that conversation is new, and whether the dispatcher has meant an offer and not a change. */
  isFirst: boolean;
  isOffer: boolean;
  cooperative: boolean;
  /** Whether it offers what its sender does not hold, or has offered to another peer who may still take it. */
  isUnbacked: boolean;
  timestamp: string | undefined;
  /** The conversation in which the peer had passed the incident on at that time. */
  passedOnIn: string | undefined;
}

export function openingOf(topic: Topic, room: Participant, { issue, ids }: Content): Opening {
  if (topic === 'lookup') return { requestId: randomUUID() } as Opening;
  const requestedResources = ids.map((id) => ({
    resourceRequestId: id,
    resourceType: 'RTW',
    resourceName: 'RTW',
  }));
  return {
    ...USAGES[topic].base,
    sentByDispatcherAt: room.now().toISOString(),
    ...(issue !== undefined && { issue }),
    ...(topic === 'resources' && { requestedResources }),
  };
}

/** The form that a receiver has before it. */
export function formShownIn(forms: Form[], oid: string, { peer, opening }: View): Form {
  const same = forms.filter(
    ({ from, to, issue, ids }) =>
      from === peer && to === oid && issue === opening.issue && ids.join() === idsOf(opening).join(),
  );
  return (same.findLast(({ timestamp }) => timestamp === opening.sentByDispatcherAt) ?? same.at(-1)) as Form;
}
