import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { appNamed, type KnownApp } from '../apps.js';
import type { Rules } from '../decide/opening.js';
import { decideReply, type ReplyDecision } from '../decide/reply.js';
import { recordDeadLetter } from '../record/dead-letter.js';
import { withdrawChanges } from '../record/delivery.js';
import { partiesOf, stateColumns } from '../record/opening.js';
import { type AnyConversation, lockByReplyId, updateState } from '../store/conversations.js';
import { addEvent } from '../store/events.js';
import { forgetSightings, insertMessage, type Letter, takeEarlyReplies } from '../store/messages.js';
import type { Sql } from '../store/sql.js';
import type { Arrival, Outcome } from './arrival.js';

type Reply = Pick<Letter, 'schemaId' | 'message' | 'warnings'>;

const UNMATCHED: Issue = {
  code: 'foreign-id',
  path: '',
  ...phrase('reply-unmatched', 'answers no conversation that this room has opened with its sender'),
};

/** The reply's warnings, and those that only the flow can give, such as that it has ignored a time. */
function warningsOn({ warnings }: Reply, decision: ReplyDecision): Issue[] {
  const isKnown = ({ path, message }: Issue): boolean =>
    warnings.some((each) => each.path === path && each.message === message);
  return decision.kind === 'apply'
    ? [...warnings, ...decision.warnings.filter((each) => !isKnown(each))]
    : warnings;
}

async function apply(
  sql: Sql,
  rules: Rules,
  before: AnyConversation,
  reply: Reply,
  decision: ReplyDecision & { kind: 'apply' },
): Promise<AnyConversation> {
  const conversation = { ...before, state: decision.state };
  const { schemaId, message } = reply;
  await updateState(sql, conversation.id, stateColumns(rules, decision.state));
  await addEvent(sql, {
    type: 'replied',
    conversation,
    schemaId,
    message,
    warnings: warningsOn(reply, decision),
  });
  if (rules.hasEnded(decision.state)) await withdrawChanges(sql, conversation.id);
  return conversation;
}

async function catchUp(sql: Sql, rules: Rules, answered: AnyConversation): Promise<AnyConversation> {
  let conversation = answered;
  for (const early of await takeEarlyReplies(sql, conversation.id)) {
    const decision = decideReply(rules, conversation.state, early);
    if (decision.kind === 'apply') conversation = await apply(sql, rules, conversation, early, decision);
    if (decision.kind !== 'refuse') continue;
    // As a mere repeat, it would pass a redrive without having been applied.
    await forgetSightings(sql, early.ref);
    await recordDeadLetter(sql, {
      envelope: JSON.parse(early.envelope),
      issues: decision.issues,
      conversation,
    });
  }
  return conversation;
}

export async function takeInReply(
  sql: Sql,
  apps: KnownApp[],
  replyId: string,
  arrival: Arrival,
): Promise<Outcome> {
  const before = (await lockByReplyId(sql, partiesOf(arrival, 'sender'), replyId))?.conversation;
  // The conversation's own wire version counts, since its state is of that version.
  const rules = before && appNamed(apps, before)?.conversation;
  if (!before || !rules) return { issues: [UNMATCHED] };

  const decision = decideReply(rules, before.state, arrival);
  if (decision.kind === 'refuse') return { conversation: before, issues: decision.issues };
  const earlyEnvelope = decision.kind === 'early' ? JSON.stringify(arrival.envelope) : undefined;
  const letter = { ...arrival, warnings: warningsOn(arrival, decision) };
  await insertMessage(sql, letter, { conversationId: before.id, earlyEnvelope });
  if (decision.kind !== 'apply') return { conversation: before };

  const conversation = await apply(sql, rules, before, arrival, decision);
  const isFirstAnswer = !rules.isAnswered(before.state) && rules.isAnswered(conversation.state);
  return { conversation: isFirstAnswer ? await catchUp(sql, rules, conversation) : conversation };
}
