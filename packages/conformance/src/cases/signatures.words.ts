import { explain } from '@ucri2/german';
import type { Diagnosis } from '@ucri2/sandbox/internal/signature';
import { SPECIAL_TEXT } from '../messages/invent.js';
import { UNSIGNED } from '../messages/participants.js';
import { foreign, joined, say, type Text } from '../text.js';

const LONGEST_CANONICAL_TEXT = 10_000;

export const SIGNS = {
  title: say('Every message is signed', 'Jede Nachricht ist signiert'),
  exempt: say(
    'No key was registered, so the system need not sign. Name its key with --room OID=KEYFILE.',
    'Es wurde kein Schlüssel hinterlegt, also muss das System nicht signieren. Geben Sie ihn mit --room OID=DATEI an.',
  ),
  missing: (count: number, total: number): Text =>
    say(
      `${count} of ${total} messages had no signature, although the system has a registered key.`,
      `${count} von ${total} Nachrichten hatten keine Signatur, obwohl für das System ein Schlüssel hinterlegt ist.`,
    ),
  wrong({ issues, expected }: Diagnosis): Text {
    const steps = joined(issues.map((issue) => say(`The signature ${issue.message}.`, `${explain(issue)}.`)));
    if (!expected) return steps;
    const text = foreign(expected.canonicalText, LONGEST_CANONICAL_TEXT);
    return joined([steps, say(`The canonical text is:\n${text}`, `Der kanonische Text lautet:\n${text}`)]);
  },
  header: say(
    'A signature has another header than {"typ":"UCRI_PLAIN","alg":"RS256"}.',
    'Eine Signatur hat einen anderen Header als {"typ":"UCRI_PLAIN","alg":"RS256"}.',
  ),
  valid: (dialects: string): Text =>
    say(
      `Every signature verifies (dialect: ${dialects}).`,
      `Jede Signatur ist gültig (Dialekt: ${dialects}).`,
    ),
};

export const SPECIAL = {
  title: say('A signature over ü, + and <', 'Eine Signatur über ü, + und <'),
  lacks: (missing: string[]): Text =>
    say(
      `The signature verifies, but the message lacks ${missing.join(' ')} from "${SPECIAL_TEXT}".`,
      `Die Signatur ist gültig, aber der Nachricht fehlt ${missing.join(' ')} aus „${SPECIAL_TEXT}“.`,
    ),
};

export const KEY_SIZE = {
  title: say('The size of the key', 'Die Länge des Schlüssels'),
  short: (bits: number): Text =>
    say(`The registered key has only ${bits} bits.`, `Der hinterlegte Schlüssel hat nur ${bits} Bit.`),
  enough: (bits: number): Text =>
    say(`The registered key has ${bits} bits.`, `Der hinterlegte Schlüssel hat ${bits} Bit.`),
};

export const VERIFIES = {
  title: say('Four forged openings, then a good one', 'Vier gefälschte Anfragen, dann eine echte'),
  actedOn(names: Text[]): Text {
    const { en, de } = joined(names, '; ');
    return say(
      `The system acted on a message ${en}. Verify the JWS with the sender's key from the registry, and compare its hash with your own of source, destinations and payload.`,
      `Das System hat eine Nachricht bearbeitet, die so ankam: ${de}. Prüfen Sie die JWS mit dem Schlüssel des Absenders aus dem KT-Register, und vergleichen Sie ihren Hash mit dem eigenen über source, destinations und payload.`,
    );
  },
  rejected(names: Text[]): Text {
    const { en, de } = joined(names, '; ');
    return say(
      `The system sent a rejection for a message ${en}. The run cannot tell whether the signature was the reason, and the named sender may never have sent it.`,
      `Das System hat eine Nachricht abgelehnt, die so ankam: ${de}. Der Lauf sieht nicht, ob die Signatur der Grund war, und der genannte Absender hat sie womöglich nie gesendet.`,
    );
  },
  silent: say(
    'The system answered neither the forgeries nor the good opening behind them, so its silence proves nothing.',
    'Das System hat weder die Fälschungen noch die echte Anfrage danach beantwortet. Sein Schweigen belegt also nichts.',
  ),
  ignored: say(
    'The system answered only the good opening.',
    'Das System hat nur die echte Anfrage beantwortet.',
  ),
};

export const EXEMPT = {
  title: say('A sender that need not sign', 'Ein Absender, der nicht signieren muss'),
  unsigned: say(`from ${UNSIGNED.oid} without a signature`, `von ${UNSIGNED.oid} ohne Signatur`),
  signed: {
    name: say('from a room that signs', 'von einer Leitstelle, die signiert,'),
    advice: say(
      `The registry entry of ${UNSIGNED.oid} has no key, and says transmitsUnsignedMessages: true.`,
      `Der Registereintrag von ${UNSIGNED.oid} hat keinen Schlüssel und sagt transmitsUnsignedMessages: true.`,
    ),
  },
  answered: say(
    'The system answered the unsigned opening.',
    'Das System hat die unsignierte Anfrage beantwortet.',
  ),
};
