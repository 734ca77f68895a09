// A sandbox for a script that plays the broker and the other rooms, also badly. Nothing here is public API.

import type { Jwk, SentEnvelope } from '@ucri2/client';
import { Hono } from 'hono';
import { LOOPBACK } from './address.js';
import type { Letter, Mailbox } from './mailbox.js';
import { assemble, UCRM_OID } from './parts.js';
import { clientApi } from './routes.js';
import type { RequestTraffic } from './traffic.js';
import type { Account, ParticipantOptions, SandboxFaults } from './types.js';
import type { Env, Reply } from './wire.js';

export { BASE_PATH } from './base-path.js';
export { type Letter, UCRM_OID };

export interface ScriptedRoom {
  oid: string;
  name: string;
  /** Without a key, its entry says that it does not sign. */
  key?: Jwk | undefined;
  /** What its entry lists, by default everything. It gets the rest too, so that the script can judge that. */
  supportedApps?: ParticipantOptions['supportedApps'];
  /** Gets each message that the broker has accepted for it, just before the sender has its reply. */
  onMessage(envelope: SentEnvelope): void;
}

export interface StageOptions {
  host?: string | undefined;
  port: number;
  maxBodyBytes: number;
  ucrmKey: Jwk;
  /** The one participant that connects. */
  system: ParticipantOptions;
  rooms: ScriptedRoom[];
  /** Each request waits for this. */
  beforeRequest(): Promise<void>;
  onRequest(request: RequestTraffic): void;
}

export interface StageFaults extends SandboxFaults {
  /** Ends the running poll now, as if its time were up. */
  endPoll(): void;
  /** Ends the running poll, or else the next one, with HTTP 500. */
  failPoll(): void;
  /** Cuts the connection of the running poll, or else of the next request to `receive`. */
  cutPoll(): void;
  /** Rewrites the body of each successful reply. */
  rewriteReplies(rewrite: (body: object) => object): void;
  /** Takes back every fault that is still on, or has not struck yet. */
  end(): void;
}

export interface Stage {
  account: Account;
  /** The system's queue. */
  mailbox: Mailbox;
  faults: StageFaults;
  /** Puts an envelope into that queue with no check at all, whatever recipient it names. */
  deliver(envelope: SentEnvelope, options?: Pick<Letter, 'survivesCommit' | 'comesAlone'>): Letter;
  isHoldingPoll(): boolean;
  close(): Promise<void>;
}

/** It serves no route for faults, so only the script can order one. */
export async function startStage(options: StageOptions): Promise<Stage> {
  const { host = LOOPBACK, port, maxBodyBytes, ucrmKey, beforeRequest, onRequest } = options;
  const parts = await assemble({ host, ucrmKey, listeners: { onRequest } });
  const { broker, registry, faults, drops, server, close } = parts;
  for (const { oid, name, key, supportedApps, onMessage } of options.rooms) {
    registry.add({ oid, name, key, supportedApps, isAlwaysOnline: true });
    broker.scripted.set(oid, onMessage);
  }
  const account = await parts.addAccount(options.system);
  const mailbox = broker.mailbox(account.oid);

  let rewrite: ((body: object) => object) | undefined;
  let isCutOrdered = false;
  const reply: Reply = (context, status, body) =>
    parts.reply(context, status, body && rewrite ? rewrite(body) : body);
  const api = new Hono<Env>()
    .use(async (context, next) => {
      await beforeRequest();
      if (!isCutOrdered || !context.req.path.endsWith('/receive')) return next();
      isCutOrdered = false;
      faults.dropReply('receive');
      return reply(context, 204);
    })
    .route('/', clientApi({ ...parts, reply, maxBodyBytes }));
  const baseUrl = await server.listen(port, api);

  const isHoldingPoll = (): boolean => broker.isHoldingPoll(account.oid);
  return {
    account: { baseUrl, ...account },
    mailbox,
    isHoldingPoll,
    close,
    deliver(envelope, letterOptions) {
      const letter = { envelope, ...letterOptions };
      mailbox.letters.push(letter);
      broker.wake(account.oid);
      return letter;
    },
    faults: {
      ...faults,
      endPoll: () => broker.wake(account.oid),
      failPoll() {
        broker.ordered.failPoll = 1;
        broker.wake(account.oid);
      },
      cutPoll() {
        if (isHoldingPoll()) faults.dropReply('receive');
        else isCutOrdered = true;
        broker.wake(account.oid);
      },
      rewriteReplies(how) {
        rewrite = how;
      },
      end() {
        broker.ordered.failPoll = 0;
        broker.isStarting = false;
        mailbox.sequenceStep = 1;
        isCutOrdered = false;
        rewrite = undefined;
        drops.clear();
      },
    },
  };
}
