import type { Participant, SignedParts } from '@ucri2/client';
import { diagnoseSignature } from '@ucri2/sandbox/internal/signature';
import { Hono } from 'hono';
import type { Desk } from './desk.js';
import { bodyOf, found } from './requests.js';

/** Says why an envelope's signature does not verify. That is a search, so it runs only when someone looks. */
export function diagnosisRoutes({ ask }: Desk): Hono {
  return new Hono().post('/diagnosis', async (context) => {
    const envelope = (await bodyOf(context)) as unknown as SignedParts;
    const { participants } = await ask<{ participants: Participant[] }>('participants');
    const sender = participants.find(({ id }) => id === envelope.source);
    return context.json(
      diagnoseSignature(envelope, found(sender?.key, "key in the sender's registry entry")),
    );
  });
}
