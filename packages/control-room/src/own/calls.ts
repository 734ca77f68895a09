import { isPlaceholderId, isUuidText, phrase } from '@ucri2/common/internal';
import type { Rules } from '../apps.js';
import type { Core } from '../core.js';
import { hasCause } from '../decide/alarm-list.js';
import { openedBy } from '../decide/conversation.js';
import { followAnswer, isAcceptedHere } from '../decide/holders.js';
import { refusal, unknownConversation } from '../decide/letter.js';
import { type AnyConversation, incidentIdOf, type Letter, laneOf, ownerOf } from '../decide/model.js';
import { open, type Terms } from '../decide/own-opening.js';
import { type Answer, type AnyStep, appToReplyIn, reply, staleStep, stepFor } from '../decide/own-reply.js';
import { resend } from '../decide/resend.js';
import { address } from '../store/alarm-causes.js';
import { subjectsUsing } from '../store/conversations.js';
import { load } from '../store/load.js';
import { lock, lockLaneOfOwnMessage, lockLanesOfAnswer } from '../store/locks.js';
import { hasBeenSeen } from '../store/messages.js';
import { save } from '../store/save.js';
import { fragment, type Sql } from '../store/sql.js';

// Each call locks its lane, loads, decides and saves. A refusal is thrown before anything is written.

const ONE_MESSAGE = { conversations: 0, messages: 1 };

export async function storeOpening(
  sql: Sql,
  rules: Rules,
  letter: Letter,
  terms: Terms,
): Promise<AnyConversation> {
  const subject = rules.subjectOf(letter.message);
  // Replies name nothing but these ids, so each must mean one subject to the peer.
  const otherIds = rules.idsOf(letter.message).filter((id) => id !== subject);
  await lock(
    sql,
    [subject, ...otherIds].map((id) => laneOf(letter.peer, id)),
  );
  const users = otherIds.length > 0 ? await subjectsUsing(sql, openedBy(letter), otherIds) : [];
  const hasForeignIds = users.some((other) => other !== subject || isPlaceholderId(other));

  const ledger = await load(sql, {
    subjects: [subject],
    letters: [letter],
    adds: { conversations: 1, messages: 1 },
  });
  const tracked = open(ledger, rules, letter, { ...terms, hasForeignIds });
  await save(sql, ledger);
  return ledger.snapshot(tracked);
}

export async function storeReply(
  sql: Sql,
  { apps, confirmWithin }: Core,
  id: string | undefined,
  given: { step: AnyStep } | { answer: Answer },
): Promise<AnyConversation> {
  const locked = id === undefined ? [] : await lockLanesOfAnswer(sql, id);
  const lanes = locked.map(({ lane }) => lane);
  const ledger =
    locked[0] &&
    (await load(sql, {
      subjects: [locked[0].subject],
      conversationIds: [id],
      formsIn: lanes,
      adds: ONE_MESSAGE,
    }));
  const tracked = ledger?.conversation(id);
  if (!ledger || !tracked) throw unknownConversation();

  const app = appToReplyIn(apps, tracked);
  const wasAccepted = isAcceptedHere(tracked);
  const letter = reply(
    ledger,
    app,
    tracked,
    'step' in given ? given.step : stepFor(app, tracked, given.answer),
    confirmWithin,
  );
  // An earlier offer of this incident has had this very reply, so the peer would take it for a repeat.
  if (letter && (await hasBeenSeen(sql, letter))) throw staleStep();
  if (letter) followAnswer(ledger, tracked, wasAccepted, lanes);
  await save(sql, ledger);
  if (tracked.isAnswered && hasCause(ledger, tracked.id, 'unanswered'))
    await address(sql, ownerOf({ conversationId: tracked.id }), fragment`alarm = 'unanswered'`);
  return ledger.snapshot(tracked);
}

export async function storeText(sql: Sql, { confirmWithin }: Core, letter: Letter): Promise<string> {
  const incidentId = incidentIdOf(letter);
  const ledger = await load(sql, { adds: ONE_MESSAGE });
  ledger.addMessage(letter, {
    incidentId,
    lane: laneOf(letter.peer, incidentId),
    confirmBy: ledger.now + confirmWithin * 1000,
  });
  await save(sql, ledger);
  return letter.messageId;
}

export async function queueAgain(
  sql: Sql,
  { confirmWithin }: Core,
  messageId: string,
  answerWithin: number | undefined,
): Promise<void> {
  const locked = isUuidText(messageId) ? await lockLaneOfOwnMessage(sql, messageId) : undefined;
  const ledger =
    locked &&
    (await load(sql, {
      subjects: [locked.subject],
      conversationIds: [locked.conversation_id],
      messageIds: [messageId],
    }));
  const outgoing = ledger?.outgoing.find((each) => each.messageId === messageId.toLowerCase());
  if (!ledger || !outgoing)
    throw refusal('foreign-id', phrase('message-not-own', 'names no message that this room has queued'));
  resend(ledger, outgoing, { answerWithin, confirmWithin });
  await save(sql, ledger);
}
