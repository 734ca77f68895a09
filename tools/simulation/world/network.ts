import type { Broker, Envelope } from './broker.js';
import { sleep } from './time.js';

export interface Loss {
  of: 'request' | 'reply';
  endpoint: 'send' | 'commit';
}

export const latency = (): Promise<void> => sleep(1 + Math.floor(Math.random() * 12));

function failure(code: string): TypeError {
  return new TypeError('fetch failed', { cause: { code } });
}

/** As much of a `Response` as the client reads. A real one would cost more than all else. */
function responseOf(body: object | undefined): Response {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (body) yield Buffer.from(JSON.stringify(body));
  }
  return { status: body ? 200 : 204, body: chunks() } as unknown as Response;
}

/** The Client API in front of the broker, and the wires that lead to it. */
export class Network {
  /** Each of these strikes the next request that it fits. */
  losses: Loss[] = [];
  /** No connection can be made before this time. */
  downUntil = 0;
  /** When each attempt to send has started, with the login that it needed, whatever became of it. */
  readonly attempts: { messageId: string; at: number }[] = [];
  private readonly broker: Broker;
  private readonly registry: { id: string }[];

  constructor(broker: Broker, registry: { id: string }[]) {
    this.registry = registry;
    this.broker = broker;
  }

  /** The `fetch` of one process. Nothing more leaves it once it is dead. */
  fetchOf(oid: string, isDead: () => boolean): (url: string, init: RequestInit) => Promise<Response> {
    let login = { from: 0, to: 0 };
    return async (url, { body }) => {
      const startedAt = Date.now();
      const endpoint = url.slice(url.lastIndexOf('/') + 1);
      const request = JSON.parse(String(body ?? '{}'));
      if (endpoint === 'send')
        this.attempts.push({
          messageId: request.messageId,
          at: startedAt === login.to ? login.from : startedAt,
        });
      if (isDead() || Date.now() < this.downUntil) throw failure('ECONNREFUSED');
      const loss = this.losses.find((each) => each.endpoint === endpoint);
      this.losses = this.losses.filter((each) => each !== loss);
      await latency();
      if (loss?.of === 'request') throw failure('ECONNRESET');
      const answer = await this.answer(oid, endpoint, request);
      await latency();
      if (loss) throw failure('ECONNRESET');
      if (endpoint === 'token') login = { from: startedAt, to: Date.now() };
      return responseOf(answer);
    };
  }

  private async answer(oid: string, endpoint: string, request: object): Promise<object | undefined> {
    if (endpoint === 'token') return { token: 'token' };
    if (endpoint === 'registry') return { commParticipants: this.registry };
    if (endpoint === 'receive') return this.poll(oid, (request as { maxDelay: number }).maxDelay);
    if (endpoint === 'commit')
      return void this.broker.commit(oid, (request as { sequenceId: number }).sequenceId);
    if (endpoint !== 'send') return this.registry.find(({ id }) => id === endpoint);
    const { destinations, ...envelope } = request as Envelope & { destinations: [string] };
    this.broker.take(envelope, destinations[0]);
    return request;
  }

  private async poll(oid: string, seconds: number): Promise<object | undefined> {
    if (this.broker.fetch(oid).length === 0)
      await Promise.race([this.broker.arrival(oid), sleep(seconds * 1000)]);
    const messages = this.broker.fetch(oid);
    return messages.length > 0 ? { messages } : undefined;
  }
}
