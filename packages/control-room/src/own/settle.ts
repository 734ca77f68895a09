import { appNamed, type KnownApp } from '../apps.js';
import { check } from '../arguments.js';
import { unknownConversation } from '../decide/letter.js';
import { type AnyConversation, ownerOf } from '../decide/model.js';
import { type Call, settle } from '../decide/settle.js';
import { address } from '../store/alarm-causes.js';
import { load } from '../store/load.js';
import { intakeLockOf, lock, lockLaneOfConversation } from '../store/locks.js';
import { queuedOpenings } from '../store/outbox.js';
import { save } from '../store/save.js';
import { fragment, type Sql } from '../store/sql.js';

export async function storeSettlement(
  sql: Sql,
  apps: KnownApp[],
  id: string | undefined,
  call: Call,
): Promise<AnyConversation> {
  const locked = id === undefined ? undefined : await lockLaneOfConversation(sql, id);
  if (!locked?.subject) throw unknownConversation();
  const { lane, subject } = locked;
  // It counts as an acceptance, and must not miss one that another peer is sending right now.
  if (call.outcome === 'accepted') await lock(sql, [intakeLockOf(subject)]);
  // With the lane's messages locked, the sender has either counted its attempt or starts none.
  const ledger = await load(sql, { subjects: [subject], conversationIds: [id], lanes: [lane] });
  const tracked = ledger.conversation(id);
  if (!tracked) throw unknownConversation();
  const rules = appNamed(apps, tracked)?.conversation;
  check(rules, `${tracked.appId} ${tracked.appVersion} is not among the room's apps`);

  const addressed = settle(ledger, rules, tracked, call, await queuedOpenings(sql, lane));
  await save(sql, ledger);
  // In statements of their own, which see an alarm that was being raised while this call waited for its locks.
  const isAddressed = fragment`(alarm = any(${addressed}::text[])
    or (alarm = 'undelivered' and (select is_settled from ucri2.messages where id = k.message_ref)))`;
  await address(sql, ownerOf({ conversationId: id }), isAddressed, call.note);
  return ledger.snapshot(tracked);
}
