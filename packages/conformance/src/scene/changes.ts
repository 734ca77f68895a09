// The things that the run changes, one at a time, in an opening that got no answer.
import type { SentEnvelope } from '@ucri2/client';
import { wrongHashesOf } from '@ucri2/sandbox/internal/signature';
import { fieldNamesIn, invent } from '../messages/invent.js';
import { NORTH, SOUTH, UNSIGNED } from '../messages/participants.js';
import { seal, signHash } from '../messages/sign.js';
import type { Text } from '../text.js';
import { CHANGES } from './changes.words.js';
import type { Offer, OfferOptions } from './offers.js';
import { TRAITS } from './traits.js';

export interface Change {
  /** Names the cause that it reveals. */
  id: string;
  /** Goes on from "the same opening was answered". */
  name: Text;
  advice?: Text | undefined;
  /** What it changes in the options of the opening. */
  options: OfferOptions;
}

function compact({ payload }: SentEnvelope): SentEnvelope['payload'] {
  return { ...payload, data: JSON.stringify(JSON.parse(payload.data)) };
}

/** Signatures that are wrong in a way in which a verifier may be. `verified` is an opening that the system has taken. */
export function wrongSignatures({ envelope, options, style }: Offer, verified?: Offer): Change[] {
  const { from = NORTH } = options;
  const { key } = from;
  if (!key) return [];
  const hashesOf = (each: SentEnvelope) => wrongHashesOf(each, verified?.envelope);
  const changes = hashesOf(envelope).map(({ issue }, index): Change => {
    const forge = (each: SentEnvelope): SentEnvelope => ({
      ...each,
      signature: signHash(hashesOf(each)[index]?.hash ?? '', key.signer),
    });
    return { id: issue.message, ...CHANGES.wrongSignature(issue), options: { forge } };
  });
  if (compact(envelope).data === envelope.payload.data) return changes;

  const forge = (each: SentEnvelope): SentEnvelope => ({
    ...each,
    signature: seal(from, each.destinations[0], compact(each), style).signature as string,
  });
  return [{ id: 'rewritten-data', ...CHANGES.rewrittenData, options: { forge } }, ...changes];
}

/** The opening without each of its optional fields, the innermost first. */
export function fewerFields({ app, message, options }: Offer): Change[] {
  const { opening } = app.conversation;
  return fieldNamesIn(message)
    .filter((name) => opening.validate(invent(opening, options.extent ?? 'usual', { [name]: null })).ok)
    .map((name) => ({ id: `with ${name}`, ...CHANGES.without(name), options: { fields: { [name]: null } } }));
}

/** The opening with each field that it lacks and has a place for. */
export function moreFields({ app, message, options }: Offer): Change[] {
  const { opening } = app.conversation;
  const present = fieldNamesIn(message);
  const hasPlace = (name: string): boolean =>
    fieldNamesIn(invent(opening, options.extent ?? 'usual', { [name]: undefined })).includes(name);
  return fieldNamesIn(invent(opening, 'all'))
    .filter((name) => !present.includes(name) && hasPlace(name))
    .map((name) => ({
      id: `without ${name}`,
      ...CHANGES.with(name),
      options: { fields: { [name]: undefined } },
    }));
}

/** The spellings that a system may insist on. */
export function respellings(): Change[] {
  const { seconds, microseconds, ticks, nanoseconds, zeroOffset, upperCase, reversed, indented } = TRAITS;
  return [seconds, microseconds, ticks, nanoseconds, zeroOffset, upperCase, reversed, indented].map(
    ({ name, spelling, cause }) => ({ ...cause, name, options: { spelling } }),
  );
}

export const WITHOUT_SIGNATURE: Change = {
  id: 'signature',
  ...CHANGES.unsigned,
  options: { from: UNSIGNED },
};

/** All that may help if not even an ordinary opening gets an answer. The least specific come last. */
export function changesToOrdinary(offer: Offer): Change[] {
  return [
    ...wrongSignatures(offer),
    ...respellings(),
    ...fewerFields(offer),
    ...moreFields(offer),
    { id: 'few-fields', ...CHANGES.allFields, options: { extent: 'all' } },
    { id: 'sender', ...CHANGES.from(SOUTH), options: { from: SOUTH } },
    WITHOUT_SIGNATURE,
  ];
}
