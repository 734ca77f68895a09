import { createClient } from '@ucri2/client';
import { Incident } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll } from 'vitest';
import { EXAMPLES } from '../../fixtures/examples.js';

export const { incident } = EXAMPLES.incident_transfer;

/** A sandbox for the tests of one file or suite, with its traffic and with rooms on demand. */
export async function sandboxWithRooms(options) {
  const traffic = [];
  const sandbox = await startSandbox({ onTraffic: (event) => traffic.push(event), ...options });
  afterAll(sandbox.close);
  const { baseUrl } = sandbox;

  /** A control room that speaks plain HTTP. */
  async function rawRoom(options) {
    const { oid, username, password } = await sandbox.addParticipant({ key: false, ...options });
    const basic = { authorization: `Basic ${btoa(`${username}:${password}`)}` };
    const { token } = await (await fetch(`${baseUrl}/token`, { headers: basic })).json();
    async function call(path, body, moreHeaders) {
      const headers = {
        authorization: `Bearer ${token}`,
        'content-type': 'application/json',
        ...moreHeaders,
      };
      const response = await fetch(baseUrl + path, {
        headers,
        ...(body && { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) }),
      });
      return { status: response.status, body: response.status === 204 ? undefined : await response.json() };
    }
    const envelope = (to) => ({ source: oid, destinations: [to], payload: Incident.toPayload(incident) });
    const receive = (maxDelay = 0) =>
      call('/messaging/receive', { destinations: [oid], maxMessages: 9, maxDelay });
    const send = (to, fields) => call('/messaging/send', { ...envelope(to.oid), ...fields });
    /** Receives and commits all that waits, and gives the envelopes with their parsed `message`. */
    async function take() {
      const messages = (await receive()).body?.messages ?? [];
      await call('/messaging/commit', { destination: oid, sequenceId: messages.at(-1)?.sequenceId ?? 0 });
      return messages.map((each) => ({ ...each, message: JSON.parse(each.payload.data) }));
    }
    return { oid, call, envelope, receive, send, take };
  }

  /** A signing control room, and what it hears until `count` messages have come. */
  async function clientRoom(apps) {
    const account = await sandbox.addParticipant();
    const client = createClient({ ...account, apps });
    async function hear(count) {
      const heard = [];
      const stop = new AbortController();
      const note = (received) => heard.push(received) === count && stop.abort();
      await client.listen({ onMessage: note, onDeadLetter: note, signal: stop.signal });
      return heard;
    }
    return { client, hear, oid: account.oid };
  }

  return { ...sandbox, traffic, rawRoom, clientRoom };
}
