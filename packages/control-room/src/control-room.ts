import { createClient } from '@ucri2/client';
import { importPrivateKey } from '@ucri2/client/internal/connection';
import { isObject, isUuidText } from '@ucri2/common/internal';
import type { ControlRoomOptions, Room, RoomWithAlarms } from './api.js';
import { appOfKind, checkedApps } from './apps.js';
import {
  check,
  checkConfirmWithin,
  checkedAlarmFilter,
  checkedFilter,
  checkedPage,
  checkFlag,
  checkNames,
  checkNote,
  checkRecipient,
  checkSeconds,
  rowId,
} from './arguments.js';
import { type Core, lendTransaction, read, transact, write } from './core.js';
import { databaseOf } from './database/connect.js';
import { USUAL_LIMITS } from './database/database.js';
import { letterTo } from './decide/letter.js';
import { redrive } from './intake/redrive.js';
import { queueAgain, storeOpening, storeReply, storeText } from './own/calls.js';
import { erase } from './own/erase.js';
import { purge } from './own/purge.js';
import { resolve } from './own/resolve.js';
import { storeSettlement } from './own/settle.js';
import { run } from './run/run.js';
import { alarmById, listAlarms } from './store/alarms.js';
import { conversationById, listConversations } from './store/conversations.js';
import { deadLetterById, dismissDeadLetter, listDeadLetters } from './store/dead-letters.js';
import { healthOf } from './store/health.js';
import { historyOf } from './store/messages.js';
import { migrate } from './store/migrate.js';
import type { RoomApp } from './types.js';

// Another instance may be migrating, and a later release may have large tables to rewrite.
const MIGRATION_LIMITS = { lockMs: 600_000, stepMs: 600_000, idleMs: USUAL_LIMITS.idleMs };

/** By a room's `run`, which a copy of the room has too. */
const cores = new WeakMap<object, Core>();

export function coreBehind({ run }: Pick<Room, 'run'>): Core {
  return cores.get(run) as Core;
}

async function coreOf(options: ControlRoomOptions): Promise<Core> {
  check(typeof options === 'object' && options !== null, 'openControlRoom needs its options');
  const { database, schema = 'ucri2', confirmWithin = 3600, remindAfter, ...clientOptions } = options;
  const isName = typeof schema === 'string' && /^(?!pg_)[a-z_][a-z0-9_]{0,62}$/.test(schema);
  check(
    isName,
    'schema must be up to 63 lower-case letters, digits and underscores, and not begin with a digit or pg_',
  );
  checkConfirmWithin(confirmWithin);
  if (remindAfter !== undefined) checkSeconds('remindAfter', remindAfter);
  const core = {
    oid: options.oid,
    client: createClient(clientOptions),
    sendOnce: createClient({ ...clientOptions, sendAttempts: 1 }).send,
    retryDelayMs: options.retryDelayMs ?? 250,
    confirmWithin,
    remindAfter,
    apps: checkedApps(options.apps),
    owner: database,
    database: databaseOf(database),
    schema,
  };
  // Otherwise the fault would show only when the first emergency is due to go out.
  const privateKey =
    options.privateKey === undefined ? undefined : await importPrivateKey(options.privateKey);
  return { ...core, privateKey };
}

function roomOn(core: Core): RoomWithAlarms {
  const { apps, client, oid } = core;
  let isRunning = false;
  let listening = false;

  return {
    client,
    async run(options) {
      checkNames(options, ['onEvent', 'onError', 'handlerTimeoutMs', 'signal']);
      const { onEvent, onError, handlerTimeoutMs = 10_000, signal } = options;
      check(typeof onEvent === 'function' && signal instanceof AbortSignal, 'run needs onEvent and signal');
      check(onError === undefined || typeof onError === 'function', 'onError must be a function');
      const isLimit =
        Number.isInteger(handlerTimeoutMs) && handlerTimeoutMs >= 1 && handlerTimeoutMs <= 3_600_000;
      check(isLimit, 'handlerTimeoutMs must be a whole number from 1 to 3,600,000');
      check(!isRunning, 'This room is running already. For a second instance, open it once more.');
      isRunning = true;
      function onListening(isListening: boolean): void {
        listening = isListening;
      }
      try {
        await run(core, { onEvent, onError, handlerTimeoutMs, signal, onListening });
      } finally {
        isRunning = false;
      }
    },
    async open(kind, message, options) {
      const rules = appOfKind(apps, kind).conversation;
      check(rules, `${kind.appId} has no flow. Use send.`);
      check(kind.schemaId === rules.opening.schemaId, `${kind.schemaId} opens no conversation. Use reply.`);
      checkNames(options, ['to', 'answerWithin', 'cooperative', 'transaction']);
      const { to, answerWithin, cooperative, transaction } = options;
      checkRecipient(to, oid);
      checkSeconds('answerWithin', answerWithin);
      checkFlag('cooperative', cooperative);
      const letter = letterTo(to, kind, message);
      // An own opening always has its `answerBy` and `delivery`, and the app of its kind.
      return write(core, transaction, (sql) =>
        storeOpening(sql, rules, letter, { answerWithin, cooperative }),
      ) as Promise<never>;
    },
    async reply(conversationId, step, options = {}) {
      const id = rowId(conversationId);
      check(
        isObject(step?.state) && isObject(step.message),
        "step must be what a flow's step gives: { state, message }",
      );
      checkNames(options, ['transaction']);
      return write(core, options.transaction, (sql) => storeReply(sql, core, id, { step }));
    },
    async answer(conversationId, step, fields, options = {}) {
      const id = rowId(conversationId);
      check(typeof step === 'string', "step must be the name of a step, such as 'accept'");
      check(fields === undefined || isObject(fields), 'fields must be an object');
      checkNames(options, ['from', 'transaction']);
      const { from, transaction } = options;
      check(from === undefined || typeof from === 'string', "from must be a status, such as 'accepted'");
      return write(core, transaction, (sql) => storeReply(sql, core, id, { answer: { step, fields, from } }));
    },
    async send(kind, message, options) {
      check(!appOfKind(apps, kind).conversation, `${kind.appId} has a flow. Use open or reply.`);
      check(kind.appId !== 'transport_layer_messages', 'Only a broker sends transport_layer_messages.');
      checkNames(options, ['to', 'transaction']);
      checkRecipient(options.to, oid);
      const letter = letterTo(options.to, kind, message);
      return write(core, options.transaction, (sql) => storeText(sql, core, letter));
    },
    async resend(messageId, given) {
      check(typeof messageId === 'string', 'messageId must be text');
      // As a callback of `map`, it gets an index here.
      const options = typeof given === 'number' ? {} : (given ?? {});
      checkNames(options, ['answerWithin', 'transaction']);
      const { answerWithin, transaction } = options;
      if (answerWithin !== undefined) checkSeconds('answerWithin', answerWithin);
      return write(core, transaction, (sql) => queueAgain(sql, core, messageId, answerWithin));
    },
    async transaction(work) {
      check(typeof work === 'function', 'transaction needs a function');
      return lendTransaction(core, work);
    },
    conversation: async (id) => (rowId(id) ? read(core, (sql) => conversationById(sql, id)) : undefined),
    history: async (id) => (rowId(id) ? read(core, (sql) => historyOf(sql, id)) : []),
    async conversations(filter = {}) {
      const checked = checkedFilter(filter);
      return read(core, (sql) => listConversations(sql, checked));
    },
    async deadLetters(page = {}) {
      checkNames(page, ['limit', 'before']);
      const checked = checkedPage(page);
      return read(core, (sql) => listDeadLetters(sql, checked));
    },
    deadLetter: async (id) => (rowId(id) ? read(core, (sql) => deadLetterById(sql, id)) : undefined),
    redrive: async (id) => redrive(core, rowId(id)),
    dismiss: async (id) => (rowId(id) ? write(core, undefined, (sql) => dismissDeadLetter(sql, id)) : false),
    async alarms(filter = {}) {
      const checked = checkedAlarmFilter(filter);
      return read(core, (sql) => listAlarms(sql, checked));
    },
    alarm: async (id) => (rowId(id) ? read(core, (sql) => alarmById(sql, id)) : undefined),
    async resolve(alarmId, options = {}) {
      const id = rowId(alarmId);
      checkNames(options, ['note', 'transaction']);
      const { note, transaction } = options;
      checkNote(note);
      return write(core, transaction, (sql) => resolve(sql, id, note));
    },
    async settle(conversationId, outcome, options = {}) {
      const id = rowId(conversationId);
      check(outcome === 'accepted' || outcome === 'withdrawn', 'outcome must be accepted or withdrawn');
      checkNames(options, ['note', 'overrule', 'transaction']);
      const { note, overrule = false, transaction } = options;
      checkNote(note);
      checkFlag('overrule', overrule);
      return write(core, transaction, (sql) => storeSettlement(sql, apps, id, { outcome, note, overrule }));
    },
    async status() {
      const health = await read(core, healthOf);
      return { listening, client: client.status(), ...health };
    },
    async purge(options) {
      checkNames(options, ['before', 'unanswered']);
      const { before, unanswered = false } = options;
      check(before instanceof Date && before.getTime() >= 0, 'before must be a valid Date, from 1970 on');
      checkFlag('unanswered', unanswered);
      return purge(core, { before, unanswered });
    },
    async erase(options) {
      checkNames(options, ['sharedIncidentId', 'transaction']);
      const { sharedIncidentId, transaction } = options;
      check(isUuidText(sharedIncidentId), 'sharedIncidentId must be a UUID');
      return write(core, transaction, (sql) => erase(sql, sharedIncidentId));
    },
  };
}

/**
 * Opens a control room on its database, and creates or migrates its tables. It needs no broker for that.
 *
 * @throws `TypeError` for a faulty option or key, and for tables of another OID or a later release.
 */
export async function openControlRoom<const Apps extends readonly RoomApp[]>(
  options: ControlRoomOptions<Apps>,
): Promise<RoomWithAlarms<Apps[number]>> {
  const core = await coreOf(options);
  await transact(core, (sql) => migrate(sql, core.oid), MIGRATION_LIMITS);
  const room = roomOn(core);
  cores.set(room.run, core);
  // Within the room, one loose type serves all apps. The public types narrow it by app.
  return room as unknown as RoomWithAlarms<Apps[number]>;
}
