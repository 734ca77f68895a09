import type { SentEnvelope, SignedParts } from '@ucri2/client';
import type { SendRequest } from '@ucri2/client/internal';
import { dialectOf, distrust } from '@ucri2/client/internal/connection';
import type { Context } from 'hono';
import type { Refusal } from './refusal.js';
import type { Registry } from './registry.js';
import type { MessageTraffic, RefusalTraffic, RequestTraffic, SandboxListeners } from './traffic.js';
import type { Env } from './wire.js';

type Verdict = Pick<MessageTraffic, 'signature' | 'dialect'>;
type RefusedRequest = Pick<RefusalTraffic, 'method' | 'path'> & {
  oid?: string | undefined;
  body?: string | undefined;
  envelope?: SendRequest | undefined;
};

/** Tells the listeners what passes through the sandbox. Without them it does no work. */
export class Monitor {
  private readonly registry: Registry;
  private readonly listeners: SandboxListeners;

  constructor(registry: Registry, listeners: SandboxListeners) {
    this.registry = registry;
    this.listeners = listeners;
  }

  noteDrop(envelope: SentEnvelope): void {
    if (this.listeners.onDrop) this.emit('onDrop', envelope);
  }

  noteRequest(
    { req, var: known }: Context<Env>,
    httpStatus: number,
    reply: object | undefined,
    isCut: boolean,
  ): void {
    if (!this.listeners.onRequest) return;
    const { oid, body, envelope, refusal } = known;
    this.emit('onRequest', {
      type: 'request',
      at: new Date().toISOString(),
      method: req.method,
      path: req.path,
      authorization: schemeOf(req.header('authorization')),
      oid,
      body,
      envelope,
      httpStatus,
      reply: reply && 'token' in reply ? undefined : reply,
      refusal: refusal && reasonsOf(refusal),
      isCut,
    });
  }

  async noteMessage(envelope: SentEnvelope): Promise<void> {
    if (!this.listeners.onTraffic) return;
    this.emit('onTraffic', {
      type: 'message',
      at: new Date().toISOString(),
      envelope,
      ...(await this.verdictOn(envelope)),
    });
  }

  async noteRefusal(refusal: Refusal, request: RefusedRequest): Promise<void> {
    if (!this.listeners.onTraffic) return;
    const why = { httpStatus: refusal.httpStatus, ...reasonsOf(refusal) };
    const verdict = request.envelope && (await this.verdictOn(request.envelope));
    this.emit('onTraffic', { type: 'refusal', at: new Date().toISOString(), ...request, ...why, ...verdict });
  }

  private async verdictOn(envelope: SignedParts): Promise<Verdict> {
    const sender = this.registry.find(envelope.source);
    const dialect = sender?.key && (await dialectOf(envelope, sender.key));
    if (dialect) return { signature: 'valid', dialect };
    if (!(await distrust(envelope, sender))) return { signature: 'not-required' };
    return { signature: envelope.signature ? 'invalid' : 'missing' };
  }

  /** The listener gets a copy without `undefined` fields, and its failure changes nothing for the request. */
  private emit(listener: keyof SandboxListeners, event: object): void {
    const copy = JSON.parse(JSON.stringify(event));
    new Promise((resolve) => resolve(this.listeners[listener]?.(copy))).catch((error) =>
      console.error(`UCRI2 sandbox: ${listener} failed.`, error),
    );
  }
}

function reasonsOf({ body, issues }: Refusal): NonNullable<RequestTraffic['refusal']> {
  return { code: body.code, codeName: body.reason, reason: body.message, issues };
}

function schemeOf(authorization: string | undefined): RequestTraffic['authorization'] {
  if (!authorization) return 'none';
  if (/^Basic /i.test(authorization)) return 'basic';
  return /^Bearer /i.test(authorization) ? 'bearer' : 'other';
}
