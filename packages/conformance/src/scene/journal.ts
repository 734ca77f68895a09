import type { SentEnvelope } from '@ucri2/client';
import { parse } from '@ucri2/common/internal';
import type { RequestTraffic } from '@ucri2/sandbox';
import { BASE_PATH } from '@ucri2/sandbox/internal/stage';

// A system that runs wild must not use up the memory before the report is written.
const MAX_REQUESTS = 200_000;
const MAX_CHARACTERS = 200_000_000;

/** What the run was doing when a request came. */
export interface Occasion {
  caseId?: string | undefined;
  /** Whether the run was staging trouble. A system may then log in anew, reread the registry or hold a message back. */
  isProvoked: boolean;
}

export interface Request extends RequestTraffic, Occasion {
  /** Counts from 1. */
  number: number;
  time: number;
  /** The path within the Client API. It is missing for a path outside. */
  route: string | undefined;
}

/** An attempt to send a well-formed envelope. */
export interface Send extends Request {
  envelope: NonNullable<RequestTraffic['envelope']>;
  /** The system's own, or else the one that the broker has given it. */
  messageId: string | undefined;
  /** The content, if it is JSON. */
  message: unknown;
}

/** Every request of the run, in the order in which they were answered. */
export class Journal {
  readonly requests: Request[] = [];
  readonly sends: Send[] = [];
  occasion: Occasion = { isProvoked: false };
  private characters = 0;

  get isFull(): boolean {
    return this.requests.length >= MAX_REQUESTS || this.characters >= MAX_CHARACTERS;
  }

  /** The sends that the broker has accepted. */
  get accepted(): Send[] {
    return this.sends.filter(({ refusal }) => !refusal);
  }

  add(traffic: RequestTraffic): Request | Send {
    const { at, path, envelope, body = '', reply } = traffic;
    const route = path.startsWith(`${BASE_PATH}/`) ? path.slice(BASE_PATH.length) : undefined;
    const request = {
      ...traffic,
      ...this.occasion,
      number: this.requests.length + 1,
      time: Date.parse(at),
      route,
    };
    this.characters += path.length + body.length + JSON.stringify(reply ?? '').length;
    this.requests.push(request);
    if (!envelope) return request;

    const parsed = parse(envelope.payload.data);
    const messageId = (envelope.messageId ?? (reply as Partial<SentEnvelope>).messageId)?.toLowerCase();
    const send = Object.assign(request, {
      envelope,
      messageId,
      message: parsed.ok ? parsed.value : undefined,
    });
    this.sends.push(send);
    return send;
  }

  /** The requests to a route, or only those behind the number `after`. */
  to(route: string, after = 0): Request[] {
    return this.requests.slice(after).filter((request) => request.route === route);
  }

  /** The poll in which a message first went out. */
  pollWith({ messageId }: SentEnvelope): Request[] {
    const poll = this.requests.find((request) =>
      envelopesIn(request).some((each) => each.messageId === messageId),
    );
    return poll ? [poll] : [];
  }
}

export function isSend(request: Request): request is Send {
  return request.envelope !== undefined;
}

export function hasSucceeded({ httpStatus, isCut }: Request): boolean {
  return httpStatus < 300 && !isCut;
}

/** What a poll has handed out. */
export function envelopesIn({ route, reply }: Request): { messageId: string; sequenceId: number }[] {
  return (route === '/messaging/receive' && Object(reply).messages) || [];
}

/** The body of a request that the broker has accepted. */
export function bodyOf({ body }: Request): Record<string, unknown> {
  const parsed = parse(body);
  return parsed.ok ? Object(parsed.value) : {};
}
