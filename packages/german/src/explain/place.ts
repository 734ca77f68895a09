import { fromPointer, type Outline } from '@ucri2/common/internal';
import { ENVELOPES, MESSAGES } from '../generated.js';
import { lookUp } from '../outlines.js';

/** Where an issue is. Without the kind of message, several outlines may fit. */
export interface Place {
  /** Such as `['Patient 2', 'Geburtsdatum']`. */
  labels: string[];
  outlines: Outline[];
  /** The outlines of the object or list around the place. */
  owners: Outline[];
  /** The same in any app or version. */
  ownersAnywhere: Outline[];
}

export function fieldsNamed(key: string | number, owners: Outline[]): Outline[] {
  return owners.flatMap(({ fields }) => lookUp(fields, key) ?? []);
}

/** The one word on which the candidates agree, if they do. */
export function agreed(words: (string | undefined)[]): string | undefined {
  const [word, other] = new Set(words.filter(Boolean));
  return other ? undefined : word;
}

/** An issue's path begins at the message, at its envelope or at the envelope's payload. */
function rootsFor(key: string | number | undefined, messages: Outline[]): Outline[] {
  const candidates = [messages, ENVELOPES, fieldsNamed('payload', ENVELOPES)];
  return candidates.find((roots) => key !== undefined && fieldsNamed(key, roots).length > 0) ?? messages;
}

const ALL_MESSAGES = MESSAGES.map(({ outline }) => outline);

function outlinesBelow(key: string | number, owners: Outline[]): Outline[] {
  const items = typeof key === 'number' ? owners.flatMap((owner) => owner.items ?? []) : [];
  return items.length > 0 ? items : fieldsNamed(key, owners);
}

/**
 * `endsInForeignKey` says that the last key is the sender's own word, even if it looks like a field's name.
 * A field that `message` lacks gets the label that it has elsewhere, since `upgrade` and `from` speak of two messages.
 */
export function placeOf(pointer: string, message: Outline | undefined, endsInForeignKey: boolean): Place {
  const messages = message ? [message] : ALL_MESSAGES;
  const isWithinData = pointer.startsWith('/payload/data/');
  const keys = fromPointer(pointer).slice(isWithinData ? 2 : 0);
  const isInMessage = isWithinData || (endsInForeignKey && keys.length === 1);
  const labels: string[] = [];
  let outlines = isInMessage ? messages : rootsFor(keys[0], messages);
  let owners: Outline[] = [];
  let anywhere = ALL_MESSAGES;
  let ownersAnywhere: Outline[] = [];

  keys.forEach((key, at) => {
    owners = outlines;
    ownersAnywhere = anywhere;
    anywhere = outlinesBelow(key, ownersAnywhere);
    const own = outlinesBelow(key, owners);
    outlines = own.length > 0 ? own : anywhere;
    if (typeof key === 'number' && (outlines.length > 0 || owners.length === 0)) {
      const entry = agreed(owners.map((owner) => owner.entry));
      // "Patient 2" stands in for "Patienten".
      if (entry) labels.pop();
      labels.push(`${entry ?? 'Eintrag'} ${key + 1}`);
    } else {
      if (endsInForeignKey && at === keys.length - 1) outlines = [];
      labels.push(agreed(outlines.map(({ label }) => label)) ?? `Feld „${key}“`);
    }
  });
  return { labels, outlines, owners, ownersAnywhere };
}
