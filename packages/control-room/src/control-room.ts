import { createClient } from '@ucri2/client';
import { importPrivateKey } from '@ucri2/client/internal/connection';
import { isObject } from '@ucri2/common/internal';
import type { ControlRoom, ControlRoomOptions } from './api.js';
import { appOfKind, checkedApps } from './apps.js';
import {
  check,
  checkAnswerWithin,
  checkedFilter,
  checkedPage,
  checkNames,
  checkRecipient,
  rowId,
} from './arguments.js';
import { type Core, read, transact, write } from './core.js';
import { databaseOf } from './database/connect.js';
import { USUAL_LIMITS } from './database/database.js';
import { redrive } from './intake/receive.js';
import { letterTo } from './own/letter.js';
import { open } from './own/open.js';
import { purge } from './own/purge.js';
import { reply } from './own/reply.js';
import { resend, send } from './own/send.js';
import { run } from './run/run.js';
import { backlogs } from './store/backlogs.js';
import { conversationById, listConversations } from './store/conversations.js';
import { deleteDeadLetter, listDeadLetters } from './store/dead-letters.js';
import { historyOf } from './store/messages.js';
import { migrate } from './store/migrate.js';
import type { RoomApp } from './types.js';

// Another instance may be migrating, and a later release may have large tables to rewrite.
const MIGRATION_LIMITS = { lockMs: 600_000, stepMs: 600_000, idleMs: USUAL_LIMITS.idleMs };

async function coreOf(options: ControlRoomOptions): Promise<Core> {
  check(typeof options === 'object' && options !== null, 'openControlRoom needs its options');
  const { database, schema = 'ucri2', ...clientOptions } = options;
  const isName = typeof schema === 'string' && /^(?!pg_)[a-z_][a-z0-9_]{0,62}$/.test(schema);
  check(
    isName,
    'schema must be up to 63 lower-case letters, digits and underscores, and not begin with a digit or pg_',
  );
  const core = {
    oid: options.oid,
    client: createClient(clientOptions),
    sendOnce: createClient({ ...clientOptions, sendAttempts: 1 }).send,
    retryDelayMs: options.retryDelayMs ?? 250,
    apps: checkedApps(options.apps),
    owner: database,
    database: databaseOf(database),
    schema,
  };
  // Otherwise the fault would show only when the first emergency is due to go out.
  if (options.privateKey !== undefined) await importPrivateKey(options.privateKey);
  return core;
}

function roomOn(core: Core): ControlRoom {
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
      checkNames(options, ['to', 'answerWithin', 'transaction']);
      const { to, answerWithin, transaction } = options;
      checkRecipient(to, oid);
      checkAnswerWithin(answerWithin);
      const letter = letterTo(to, kind, message);
      // An own opening always has its `answerBy` and `delivery`, and the app of its kind.
      return write(core, transaction, (sql) => open(sql, rules, letter, answerWithin)) as Promise<never>;
    },
    async reply(conversationId, step, options = {}) {
      const id = rowId(conversationId);
      check(
        isObject(step?.state) && isObject(step.message),
        "step must be what a flow's step gives: { state, message }",
      );
      checkNames(options, ['transaction']);
      return write(core, options.transaction, (sql) => reply(sql, apps, id, step));
    },
    async send(kind, message, options) {
      check(!appOfKind(apps, kind).conversation, `${kind.appId} has a flow. Use open or reply.`);
      check(kind.appId !== 'transport_layer_messages', 'Only a broker sends transport_layer_messages.');
      checkNames(options, ['to', 'transaction']);
      checkRecipient(options.to, oid);
      const letter = letterTo(options.to, kind, message);
      return write(core, options.transaction, (sql) => send(sql, letter));
    },
    async resend(messageId) {
      check(typeof messageId === 'string', 'messageId must be text');
      return write(core, undefined, (sql) => resend(sql, messageId));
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
    redrive: async (id) => redrive(core, rowId(id)),
    dismiss: async (id) => (rowId(id) ? write(core, undefined, (sql) => deleteDeadLetter(sql, id)) : false),
    async status() {
      const waiting = await read(core, backlogs);
      return { listening, client: client.status(), ...waiting };
    },
    async purge(options) {
      checkNames(options, ['before']);
      const { before } = options;
      check(before instanceof Date && before.getTime() >= 0, 'before must be a valid Date, from 1970 on');
      return purge(core, before);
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
): Promise<ControlRoom<Apps[number]>> {
  const core = await coreOf(options);
  await transact(core, (sql) => migrate(sql, core.oid), MIGRATION_LIMITS);
  // Within the room, one loose type serves all apps. The public types narrow it by app.
  return roomOn(core) as unknown as ControlRoom<Apps[number]>;
}
