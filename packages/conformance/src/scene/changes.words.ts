import type { Issue } from '@ucri2/common';
import { explain } from '@ucri2/german';
import { type Peer, UNSIGNED } from '../messages/participants.js';
import { say, type Text } from '../text.js';

interface Words {
  name: Text;
  advice: Text;
}

export const CHANGES = {
  wrongSignature: (issue: Issue): Words => ({
    name: say('with a signature that was wrong on purpose', 'mit einer absichtlich falschen Signatur'),
    advice: say(
      `So the system makes the same mistake when it verifies: that signature ${issue.message}.`,
      `Das System macht also beim Prüfen denselben Fehler. ${explain(issue)}.`,
    ),
  }),
  rewrittenData: {
    name: say('with a signature over data in compact form', 'mit einer Signatur über data in kompakter Form'),
    advice: say(
      'So the system parses data and writes it anew before it verifies. Hash the text as it came.',
      'Das System liest data also ein und schreibt es neu, bevor es prüft. Hashen Sie den Text so, wie er kam.',
    ),
  },
  without: (field: string): Words => ({
    name: say(`without the field ${field}`, `ohne das Feld ${field}`),
    advice: say('Read every field of the schema.', 'Lesen Sie jedes Feld des Schemas.'),
  }),
  with: (field: string): Words => ({
    name: say(`with the field ${field}`, `mit dem Feld ${field}`),
    advice: say('That field is optional.', 'Dieses Feld ist optional.'),
  }),
  allFields: {
    name: say('with every optional field', 'mit allen optionalen Feldern'),
    advice: say('Any of them can be missing.', 'Jedes davon kann fehlen.'),
  },
  from: ({ oid }: Peer): Words => ({
    name: say(`when it came from ${oid}`, `mit dem Absender ${oid}`),
    advice: say(
      "Answer every room of the registry, and take each one's key from there.",
      'Antworten Sie jeder Leitstelle des KT-Registers, und entnehmen Sie ihm deren Schlüssel.',
    ),
  }),
  unsigned: {
    name: say(
      `when it came from ${UNSIGNED.oid}, which need not sign`,
      `mit dem Absender ${UNSIGNED.oid}, der nicht signieren muss,`,
    ),
    advice: say(
      'So the system takes a right signature for a wrong one. None of the usual mistakes explains why.',
      'Das System hält also eine richtige Signatur für falsch. Keiner der üblichen Fehler erklärt das.',
    ),
  },
};
