import type { SentEnvelope, SignedParts } from '@ucri2/client';
import type { SendRequest } from '@ucri2/client/internal';
import { dialectOf, distrust } from '@ucri2/client/internal/connection';
import type { Refusal } from './refusal.js';
import type { Registry } from './registry.js';
import type { MessageTraffic, RefusalTraffic, Traffic } from './traffic.js';

type Verdict = Pick<MessageTraffic, 'signature' | 'dialect'>;
type RefusedRequest = Pick<RefusalTraffic, 'method' | 'path'> & {
  oid?: string | undefined;
  body?: string | undefined;
  envelope?: SendRequest | undefined;
};

/** Tells `onTraffic` what passes through the sandbox. Without that callback it does no work. */
export class Monitor {
  private readonly registry: Registry;
  private readonly onTraffic: ((traffic: Traffic) => unknown) | undefined;

  constructor(registry: Registry, onTraffic: ((traffic: Traffic) => unknown) | undefined) {
    this.registry = registry;
    this.onTraffic = onTraffic;
  }

  async noteMessage(envelope: SentEnvelope): Promise<void> {
    if (!this.onTraffic) return;
    this.emit({
      type: 'message',
      at: new Date().toISOString(),
      envelope,
      ...(await this.verdictOn(envelope)),
    });
  }

  async noteRefusal({ body, httpStatus, issues }: Refusal, request: RefusedRequest): Promise<void> {
    if (!this.onTraffic) return;
    const why = { httpStatus, code: body.code, codeName: body.reason, reason: body.message, issues };
    const verdict = request.envelope && (await this.verdictOn(request.envelope));
    this.emit({ type: 'refusal', at: new Date().toISOString(), ...request, ...why, ...verdict });
  }

  private async verdictOn(envelope: SignedParts): Promise<Verdict> {
    const sender = this.registry.find(envelope.source);
    const dialect = sender?.key && (await dialectOf(envelope, sender.key));
    if (dialect) return { signature: 'valid', dialect };
    if (!(await distrust(envelope, sender))) return { signature: 'not-required' };
    return { signature: envelope.signature ? 'invalid' : 'missing' };
  }

  /** The callback gets a copy without `undefined` fields, and its failure changes nothing for the request. */
  private emit(traffic: object): void {
    const copy: Traffic = JSON.parse(JSON.stringify(traffic));
    new Promise((resolve) => resolve(this.onTraffic?.(copy))).catch((error) =>
      console.error('UCRI2 sandbox: onTraffic failed.', error),
    );
  }
}
