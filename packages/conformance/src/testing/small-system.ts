// A vendor's system in one file. It shares no code with the SDK, and has each fault on demand.
import { createHash, createPublicKey, randomUUID, sign, verify } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { openingFor, repliesTo } from './small-messages.js';
import { canRead } from './small-reader.js';

const STATUS = 'message_delivery_status';
const OPENINGS = ['incident', 'request', 'resource_request'];
const REPLIES = [
  'acknowledgement',
  'completion',
  'response',
  'resource_acknowledgement',
  'resource_deployed',
];

const base64url = (value) => Buffer.from(value).toString('base64url');
const sorted = (value) =>
  JSON.stringify(value, (_, member) =>
    member?.constructor === Object
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  );

/**
 * `habits` are lawful choices. `fault` names the one thing that the system does wrong. What it then cannot read it
 * drops, unless the habit `onUnreadable` is `throws` or `rejects`.
 */
export function startSmallSystem(
  { baseUrl, oid, username, password },
  privateKey,
  { fault, ...habits } = {},
) {
  const {
    dialect = 'reference',
    hashAs = 'hex',
    batch = 10,
    thinkMs = 0,
    ack = 'ALL',
    commits = 'after',
  } = habits;
  const has = (name) => fault === name;
  const stop = new AbortController();
  const pause = (milliseconds) => sleep(milliseconds, undefined, { signal: stop.signal });
  const basic = `Basic ${btoa(`${username}:${password}`)}`;
  const [seen, sent] = [new Set(), new Map()];
  /** What its dispatcher sees. */
  const screen = { texts: [], own: [] };
  const fixedId = randomUUID();
  let token = '';
  let registry = [];
  let count = 0;
  let decisions = 0;
  const lateCompletions = [];

  async function request(path, authorization, body) {
    // Not `AbortSignal.timeout`: within `any`, Node 20 may collect that before it fires.
    const impatience = new AbortController();
    if (has('hangs-up') && path.endsWith('receive')) setTimeout(() => impatience.abort(), 200);
    const response = await fetch(baseUrl + path, {
      headers: { ...(authorization && { authorization }), 'content-type': 'application/json' },
      signal: AbortSignal.any([stop.signal, impatience.signal]),
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    return { status: response.status, body: response.status === 204 ? {} : await response.json() };
  }

  async function call(path, body) {
    for (let attempt = 0; ; attempt++) {
      if (!token || has('logs-in-always'))
        token = (await request('/token', !has('awaits-challenge') && basic)).body.token;
      const reply = await request(path, `Bearer ${token}`, body);
      if (reply.status !== 401 || attempt === 1 || has('keeps-token')) return reply;
      token = '';
      if (has('forgets-send-at-401') && path.endsWith('send')) return reply;
    }
  }

  function hashOf({ source, destinations, payload }, isSigning) {
    const wrong = (name) => isSigning && has(name);
    const misreads = (name) => !isSigning && has(name);
    if (misreads('rewrites-data')) payload = { ...payload, data: JSON.stringify(read(payload.data)) };
    let text = (wrong('unsorted-keys') ? JSON.stringify : sorted)({ source, destinations, payload });
    if (wrong('escaped-umlauts'))
      text = text.replace(/[^ -~]/g, (letter) => `\\u00${letter.charCodeAt(0).toString(16)}`);
    if (wrong('odd-hash')) text = text.toUpperCase();
    if (misreads('hashes-ascii')) text = text.replace(/[^ -~]/g, '?');
    if (misreads('hashes-html-safe'))
      text = text.replace(/[<>&=']/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
    const hash = createHash(wrong('sha-256') || misreads('verifies-sha-256') ? 'sha256' : 'sha3-256');
    return base64url(hash.update(dialect === 'prose' ? text : JSON.stringify(text)).digest(hashAs));
  }

  function signed(envelope) {
    if (!privateKey || has('unsigned')) return envelope;
    const header = { typ: has('wrong-header') ? 'JWT' : 'UCRI_PLAIN', alg: 'RS256' };
    const input = `${base64url(JSON.stringify(header))}.${hashOf(envelope, true)}`;
    return {
      ...envelope,
      signature: `${input}.${base64url(sign('sha256', Buffer.from(input), privateKey))}`,
    };
  }

  async function isGenuine({ source, payload, signature }) {
    if (registry.length === 0 || has('rereads-registry'))
      registry = (await call('/registry')).body.commParticipants;
    const sender = registry.find(({ id }) => id === source);
    if (has('verifies-nothing')) return true;
    if (!signature)
      return has('signature-optional') || (sender.transmitsUnsignedMessages && !has('demands-signature'));
    const [header, hash, bytes] = signature.split('.');
    const key = createPublicKey({ key: sender.key, format: 'jwk' });
    const isSigned = verify('sha256', Buffer.from(`${header}.${hash}`), key, Buffer.from(bytes, 'base64url'));
    return (
      (isSigned || has('trusts-any-key')) &&
      (hash === hashOf({ source, destinations: [oid], payload }) || has('skips-hash'))
    );
  }

  async function post(envelope) {
    sent.set(envelope.messageId, envelope);
    const reply = await call('/messaging/send', envelope).catch(() => undefined);
    if (reply?.body.code === 470) {
      if (has('never-asks-info')) await pause(100);
      else if ((await call('/info')).body.status === 1) await pause(50);
      if (has('gives-up-at-470')) return;
      if (has('drops-completion-at-470') && envelope.payload.schemaId === 'completion') return;
      // It may have started in between, so only a room that is not in the registry is really unknown.
      if (!registry.some(({ id }) => id === envelope.destinations[0])) return;
    } else if (reply || habits.neverResends) return;
    await pause(10);
    await post(has('new-id-after-cut') && !reply ? { ...envelope, messageId: randomUUID() } : envelope);
  }

  function send(to, appId, schemaId, message) {
    const payload = {
      appId,
      appVersion: '1.0',
      schemaId,
      contentType: 'application/json',
      data: JSON.stringify(message),
    };
    const messageId = has('one-message-id') ? fixedId : randomUUID();
    const ids = { ...(!has('no-message-id') && { messageId }), ...(!has('no-ack') && { ack }) };
    return post(
      signed({ ...ids, sentDate: new Date().toISOString(), source: oid, destinations: [to], payload }),
    );
  }

  function isSupported(to, appId, schemaId) {
    const { supportedApps } = registry.find(({ id }) => id === to);
    return !supportedApps.find((app) => app.appId === appId).unsupportedMessages?.includes(schemaId);
  }

  async function answer({ source, signature, payload: { appId } }, opening, isReadable = true) {
    decisions++;
    if (has('silent') || (has('tires') && decisions > 10)) return;
    if (has('loses-one') && decisions === (habits.lost ?? 1)) return;
    if (has('needs-address') && !opening.missionLocation.address) return;
    if (has('knows-few-fields') && opening.missionLocation.floor) return;
    const isUnknown = opening.classifications?.some((keyword) => keyword !== 'RD1');
    if (has('drops-unknown-keyword') && isUnknown) return;
    const rejects =
      habits.rejects ||
      decisions % habits.rejectsEvery === 0 ||
      !isReadable ||
      (has('rejects-unknown-keyword') && isUnknown) ||
      (has('rejects-unsigned') && !signature);
    const to = has('answers-one-room') ? '2.999.201' : source;
    const skipsRegistry = has('completes-unasked') && appId === (habits.faultyApp ?? appId);
    if (habits.asksInfoFirst) await call('/info');
    for (const complete of lateCompletions.splice(0)) await complete();
    for (const [schemaId, reply] of repliesTo(appId, opening, { fault, ...habits, rejects })) {
      if (!isSupported(to, appId, schemaId) && !skipsRegistry) continue;
      const sendReply = () => send(to, appId, schemaId, reply);
      if (habits.completesLate && schemaId === 'completion') lateCompletions.push(sendReply);
      else await sendReply();
    }
    if (has('sends-status')) await send(source, 'transport_layer_messages', STATUS, {});
  }

  async function takeStatus({ refMessageId, statusCode }) {
    if (has('chokes-on-status')) throw new Error('unknown app');
    const envelope = sent.get(refMessageId);
    if (has('one-status-only') && !sent.delete(refMessageId)) throw new Error('unknown message');
    for (const own of screen.own)
      if (has('delivered-is-accepted') && own.id && envelope?.payload.data.includes(own.id))
        own.isOurs = false;
    if (statusCode === 200 || !envelope || habits.neverResends || has('one-status-only')) return;
    await post(has('new-id-after-status') ? { ...envelope, messageId: randomUUID() } : envelope);
  }

  function read(data) {
    try {
      return JSON.parse(data);
    } catch (error) {
      if (has('chokes-on-junk')) throw error;
    }
  }

  async function handle(envelope) {
    const { messageId, sequenceId, payload } = envelope;
    if (has('strict-reader') && 'laterMember' in envelope) throw new Error('unknown member');
    const key = has('knows-by-sequence-id') ? sequenceId : messageId;
    if (seen.has(key) && !has('forgets-ids')) return;
    if (!(await isGenuine(envelope))) {
      if (habits.onUnreadable === 'rejects' && has('verifies-sha-256') && OPENINGS.includes(payload.schemaId))
        await answer(envelope, read(payload.data), false);
      if (has('accepts-forgery-late'))
        pause(1000)
          .then(() => answer(envelope, read(payload.data)))
          .catch(() => {});
      return;
    }
    await pause(thinkMs);
    const message = read(payload.data);
    if (!message) return;
    if (!canRead(fault, message, envelope)) {
      if (habits.onUnreadable === 'throws') throw new Error('unreadable');
      if (habits.onUnreadable === 'rejects') await answer(envelope, message, false);
    } else if (payload.schemaId === STATUS) await takeStatus(message);
    else if (OPENINGS.includes(payload.schemaId)) await answer(envelope, message);
    else if (payload.schemaId === 'notification')
      screen.texts.push(...message.notifications.slice(0, 1).map((each) => each.message));
    else if (REPLIES.includes(payload.schemaId) && !has('ignores-replies')) {
      const own = screen.own.findLast(({ id }) => payload.data.toLowerCase().includes(id));
      if (own) Object.assign(own, { isOurs: false, isAnswered: true });
    }
    seen.add(key);
  }

  async function commit({ sequenceId }) {
    const wrongId = { 'counts-itself': count, 'commits-ahead': sequenceId + 1 }[fault];
    if (!has('never-commits'))
      await call('/messaging/commit', { destination: oid, sequenceId: wrongId ?? sequenceId });
  }

  async function poll() {
    const maxDelay = has('short-polls') ? 0 : habits.maxDelay;
    const { status, body } = await call('/messaging/receive', {
      destinations: [oid],
      maxMessages: batch,
      maxDelay,
    }).catch((error) => {
      if (has('dies-of-cut')) stop.abort();
      throw error;
    });
    if (status === 500 && has('dies-of-500')) stop.abort();
    if (status === 204 && has('dies-of-204')) stop.abort();
    const { messages = [] } = body;
    if (has('int32-sequence') && messages.some(({ sequenceId }) => sequenceId >= 2 ** 31))
      throw new Error('out of range of int');
    count += messages.filter(({ messageId }) => !seen.has(messageId)).length;
    if (messages.length > 0 && commits === 'first') await commit(messages.at(-1));
    for (const envelope of has('first-of-batch') ? messages.slice(0, 1) : messages) {
      await handle(envelope);
      if (commits === 'each' || commits === 'twice') await commit(envelope);
    }
    if (messages.length > 0 && (commits === 'after' || commits === 'twice')) await commit(messages.at(-1));
    if (messages.length === 0 || has('never-commits')) await pause(50);
  }

  async function run() {
    if (has('password-everywhere')) await request('/info', basic);
    if (has('foreign-oid')) await call('/messaging/commit', { destination: '2.999.201', sequenceId: 1 });
    while (true) await poll().catch(() => pause(50));
  }
  const running = run().catch((error) => {
    if (!stop.signal.aborted) throw error;
  });

  return {
    screen,
    /** What its dispatcher does to send an opening or a text. */
    open(appId, to, words) {
      const [schemaId, message, id] = openingFor(
        appId,
        words,
        has('one-incident-id') ? fixedId : randomUUID(),
      );
      screen.own.push({ id, isOurs: true, isAnswered: false });
      return send(to, appId, schemaId, message);
    },
    stop() {
      stop.abort();
      return running;
    },
  };
}
