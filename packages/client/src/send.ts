import { ValidationError } from '@ucri2/common';
import { type AnyMessage, newUuid, phrase, valueOrThrow } from '@ucri2/common/internal';
import { app as transportLayer } from '@ucri2/transport-layer-messages';
import { ClientError, isTransientFailure, SendError } from './errors.js';
import { SentEnvelope } from './generated.js';
import type { Api, ApiCall } from './http/api.js';
import { type Answer, membersOf } from './http/exchange.js';
import { invalidReply } from './http/failures.js';
import { pause, retryDelay } from './http/waiting.js';
import { importPrivateKey } from './keys/keys.js';
import type { Settings } from './options.js';
import { signWithKey } from './signature.js';

export interface SendOptions {
  /** The OID of the recipient. */
  to: string;
  /** Which delivery statuses to ask for. By default `NACK`: failures only. */
  ack?: 'NONE' | 'NACK' | 'ALL' | undefined;
  /** The seconds, from 10 to 86,400, after which an uncommitted message is reported. By default 3,600. */
  timeout?: number | undefined;
  /** By default a new UUID. Give the earlier one when you send a message again. */
  messageId?: string | undefined;
  /** A note on the envelope. Brokers can read it and the signature does not cover it, so keep patient data out. */
  description?: string | undefined;
  /** Labels on the envelope. The signature does not cover them either. */
  tags?: readonly string[] | undefined;
  signal?: AbortSignal | undefined;
}

/** The other @ucri2 packages may also pass `beforeRequest`. */
export type Send = <T>(
  kind: AnyMessage<T>,
  message: NoInfer<T>,
  options: SendOptions & Pick<ApiCall, 'beforeRequest'>,
) => Promise<SentEnvelope>;

/** Only a refusal, or a connection that never came about, shows that a request was not accepted. */
function mayBeAccepted(request: Promise<Answer>): Promise<boolean> {
  return request.then(
    ({ status }) => status < 400 || status >= 500,
    ({ kind, httpStatus }: ClientError) =>
      kind !== 'unreachable' && kind !== 'redirect' && httpStatus !== 407,
  );
}

export function createSend(settings: Settings, api: Api): Send {
  const { oid, privateKey, signatureDialect, sendAttempts, retryDelayMs } = settings;
  let key: Promise<CryptoKey> | undefined;

  async function envelopeOf<T>(kind: AnyMessage<T>, message: T, options: SendOptions): Promise<SentEnvelope> {
    if (kind.appId === transportLayer.id) {
      const reason = phrase(
        'app-for-brokers',
        'must not be transport_layer_messages, which only a UCRM sends',
      );
      throw new ValidationError([{ code: 'unknown-app', path: '/payload/appId', ...reason }]);
    }
    const { to, ack = 'NACK', timeout = 3600, messageId = newUuid(), description, tags } = options;
    const sentDate = new Date().toISOString();
    const payload = kind.toPayload(message);
    // The reference server answers a faulty envelope with a bare HTTP 500.
    const envelope = valueOrThrow(
      SentEnvelope.validate({
        source: oid,
        destinations: [to],
        messageId,
        sentDate,
        timeout,
        ack,
        payload,
        ...(description !== undefined && { description }),
        ...(tags !== undefined && { tags }),
      }),
    );
    if (privateKey === undefined) return envelope;
    key ??= importPrivateKey(privateKey);
    return { ...envelope, signature: await signWithKey(envelope, await key, signatureDialect) };
  }

  return async (kind, message, options) => {
    const envelope = await envelopeOf(kind, message, options);
    const { signal, beforeRequest } = options;
    const body = JSON.stringify(envelope);
    const requests: Promise<boolean>[] = [];
    const onRequest = (request: Promise<Answer>): void => void requests.push(mayBeAccepted(request));

    for (let attempt = 1; ; attempt++) {
      try {
        const reply = membersOf(
          (await api.call({ path: '/messaging/send', body, signal, beforeRequest, onRequest })).text,
        );
        // A proxy's page with status 200 is no acceptance. An odd field in a real one is no failure.
        if (typeof reply.messageId !== 'string') throw invalidReply('an envelope');
        const accepted = SentEnvelope.read({ ...envelope, ...reply });
        return accepted.ok ? accepted.value : envelope;
      } catch (error) {
        if (!(error instanceof ClientError)) throw error;
        if (attempt >= sendAttempts || !isTransientFailure(error)) {
          throw new SendError(error, envelope.messageId, (await Promise.all(requests)).includes(true));
        }
        await pause(retryDelay(retryDelayMs, attempt, error), signal);
      }
    }
  };
}
