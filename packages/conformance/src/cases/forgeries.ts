import type { SentEnvelope } from '@ucri2/client';
import type { Payload } from '@ucri2/common';
import { newUuid } from '@ucri2/common/internal';
import { NORTH, SOUTH } from '../messages/participants.js';
import { seal } from '../messages/sign.js';
import type { Network } from '../scene/network.js';
import { say, type Text } from '../text.js';

export interface Forgery {
  /** Goes on from "a message". */
  name: Text;
  /** Takes a rightly signed envelope from the north. */
  forge(envelope: SentEnvelope): SentEnvelope;
}

function withOtherId(payload: Payload): Payload {
  return { ...payload, data: payload.data.replace(/[0-9a-f-]{36}/, newUuid()) };
}

export function forgeriesIn(network: Network): Forgery[] {
  const signedAs = (name: Text, other: (payload: Payload) => SentEnvelope): Forgery => ({
    name,
    forge: (envelope) => ({ ...envelope, signature: other(envelope.payload).signature as string }),
  });
  return [
    signedAs(say("with another room's key", 'mit dem Schlüssel einer anderen Leitstelle'), (payload) =>
      network.seal({ ...NORTH, key: SOUTH.key }, payload),
    ),
    signedAs(
      say('with data that was changed after signing', 'mit nach dem Signieren geänderten Daten'),
      (payload) => network.seal(NORTH, withOtherId(payload)),
    ),
    signedAs(
      say('with a signature for another addressee', 'mit einer Signatur für einen anderen Empfänger'),
      (payload) => seal(NORTH, SOUTH.oid, payload, network.style),
    ),
    {
      name: say(
        'without a signature, from a sender that must sign',
        'ohne Signatur, obwohl der Absender signieren muss',
      ),
      forge: ({ signature: _, ...unsigned }) => unsigned,
    },
  ];
}
