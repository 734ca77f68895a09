import type { FlowState } from '@ucri2/common';
import type { Settlement } from '../types.js';
import type { Letter, Tracked } from './model.js';

// Whether what the peer's system says goes against what was settled by phone.

type Outcome = Settlement['outcome'];

const AGREED = ['accepted', 'assigned', 'deployed', 'completed'];

/** The status of a conversation, or those of its requested resources. */
function statusesIn(state: FlowState, replyId?: string): string[] {
  const { status, requests } = state as {
    status?: string;
    requests?: { resourceRequestId: string; status: string }[];
  };
  const named = requests?.filter(({ resourceRequestId: id }) => id === (replyId ?? id));
  return named?.map((each) => each.status) ?? [status as string];
}

/** A completion or an abort can come before the acknowledgement, and the state then shows nothing of it. */
export function isContradictedEarly(
  outcome: Outcome | undefined,
  { message }: Pick<Letter, 'message'>,
): boolean {
  const isAbort = (message as { status?: string }).status === 'aborted';
  return outcome === (isAbort ? 'accepted' : 'withdrawn');
}

export function isContradictedBy(outcome: Outcome, state: FlowState): boolean {
  const against = outcome === 'withdrawn' ? AGREED : ['rejected', 'aborted'];
  return statusesIn(state).some((status) => against.includes(status));
}

/** For a reply that has just been applied. A peer may abort what it has accepted, by phone or otherwise. */
export function isContradictedByReply({ settled, wasWithdrawn, state }: Tracked, replyId: string): boolean {
  const statuses = statusesIn(state, replyId);
  if (settled?.outcome === 'accepted') return statuses.includes('rejected');
  return (settled !== undefined || wasWithdrawn) && statuses.some((status) => AGREED.includes(status));
}
