import type { Peer } from '../messages/participants.js';
import type { Send } from '../scene/journal.js';
import { hasAnswer, type Offer } from '../scene/offers.js';
import type { Lapse } from '../scene/watch.js';
import { foreign, issuesInWords, joined, say, type Text } from '../text.js';
import { during } from './common.words.js';
import type { Misstep } from './replay.js';

export const ANSWERS = {
  title: say('Two openings at once, from two rooms', 'Zwei Anfragen zugleich, von zwei Leitstellen'),
  none: ({ app, envelope }: Offer, seconds: number): Text =>
    say(
      `The system fetched an opening of ${app.id} from ${envelope.source}, and sent no answer within ${seconds} s.`,
      `Das System hat eine Anfrage in ${app.id} von ${envelope.source} abgerufen und binnen ${seconds} s nicht beantwortet.`,
    ),
  whoAnswers: say(
    'Check that a dispatcher or a test double accepts or rejects each opening. For a system that only sends, add --role sender.',
    'Prüfen Sie, ob ein Disponent oder ein Testautomat jede Anfrage annimmt oder ablehnt. Für ein System, das nur sendet, gibt es --role sender.',
  ),
  from: ({ oid }: Peer): Text => say(`from ${oid}`, `von ${oid}`),
  oneResource: say(
    'when it asked for one resource instead of two',
    'mit einem statt zwei angeforderten Einsatzmitteln',
  ),
  misaddressed({ app, envelope }: Offer, { envelope: { destinations, payload } }: Send): Text {
    const came = foreign(`${destinations[0]} in ${payload.appId} ${payload.appVersion}`);
    const wanted = `${envelope.source} in ${app.id} ${app.version}`;
    return say(
      `The answer went to ${came}. It belongs to the opening's source: ${wanted}.`,
      `Die Antwort ging an ${came}. Sie gehört an den Absender der Anfrage: ${wanted}.`,
    );
  },
  otherId: (ids: string[]): Text =>
    say(
      `The system sent messages, but no reply has the id ${ids[0]}. A reply repeats the opening's sharedIncidentId, requestId, or each resourceRequestId.`,
      `Das System hat Nachrichten gesendet, aber keine Antwort trägt die ID ${ids[0]}. Eine Antwort wiederholt sharedIncidentId, requestId oder jede resourceRequestId der Anfrage.`,
    ),
  both: say(
    'Each room got its answer, in the app and with the id of its opening.',
    'Jede Leitstelle bekam ihre Antwort, in der App und mit der ID ihrer Anfrage.',
  ),
};

export const BATCH = {
  title: say('Three openings wait together', 'Drei Anfragen warten zugleich'),
  needsOwnPoll(offers: Offer[]): Text {
    const numbers = offers.flatMap((offer, index) => (hasAnswer(offer) ? [] : index + 1)).join(', ');
    return say(
      `Three openings waited together, and these got no answer: number ${numbers}. The same three were answered when each came in a poll of its own. Handle every message of a batch before you commit its last sequenceId. From then on, the run gave the system one message for each poll.`,
      `Drei Anfragen warteten zugleich, und diese blieben unbeantwortet: Nummer ${numbers}. Dieselben drei wurden beantwortet, als jede in einem eigenen Abruf kam. Verarbeiten Sie jede Nachricht eines Abrufs, bevor Sie dessen letzte sequenceId bestätigen. Ab da gab der Lauf dem System je Abruf nur eine Nachricht.`,
    );
  },
  answered: say('The system answered all three.', 'Das System hat alle drei beantwortet.'),
};

export const STILL_ANSWERS = {
  title: say('Answering to the end', 'Antworten bis zum Ende'),
  stopped: ({ caseId, after }: Lapse): Text =>
    say(
      `The system had answered at first, but left an ordinary opening unanswered ${during(caseId).en}.${after ? ` The silence began with an opening ${after.en}, which may or may not be the cause.` : ''}`,
      `Das System hatte zunächst geantwortet, ließ aber ${during(caseId).de} eine gewöhnliche Anfrage unbeantwortet.${after ? ` Das Schweigen begann mit einer Anfrage ${after.de}. Ob sie die Ursache ist, ist offen.` : ''}`,
    ),
  answered: (count: number): Text =>
    say(`Openings that the system answered: ${count}.`, `Vom System beantwortete Anfragen: ${count}.`),
};

export const FLOW = {
  title: say('Replies in the order of the flow', 'Antworten in der Reihenfolge des Ablaufs'),
  broken({ send: { envelope }, issues }: Misstep): Text {
    const { appId, schemaId } = envelope.payload;
    return joined([
      say(`The reply ${appId} ${schemaId}`, `Die Antwort ${appId} ${schemaId} passt nicht zum Ablauf:`),
      issuesInWords(issues, envelope.payload),
    ]);
  },
  saidTwice: say(
    'An opening that came once got the same answer twice, under two ids.',
    'Eine Anfrage, die einmal kam, erhielt dieselbe Antwort zweimal unter verschiedenen IDs.',
  ),
  kept: say('Every reply fitted the replies before it.', 'Jede Antwort passte zu den Antworten davor.'),
  noReplies: say('No reply has reached its recipient.', 'Keine Antwort hat ihren Empfänger erreicht.'),
};

export const DUPLICATES = {
  atOnce: say('An opening is delivered twice', 'Eine Anfrage wird doppelt zugestellt'),
  afterCommit: say('An opening comes again after its commit', 'Eine Anfrage kommt nach ihrem Commit erneut'),
  unanswered: say(
    'An opening that came twice got no answer at all.',
    'Eine Anfrage, die zweimal kam, blieb ganz ohne Antwort.',
  ),
  twice: ({ envelope }: Offer): Text =>
    say(
      `The message ${envelope.messageId} came twice, and was answered twice under different ids. Store each messageId that you have handled, and skip it when it comes again.`,
      `Die Nachricht ${envelope.messageId} kam zweimal und wurde zweimal unter verschiedenen IDs beantwortet. Speichern Sie jede verarbeitete messageId, und übergehen Sie sie beim nächsten Mal.`,
    ),
  stuck: say(
    'After the duplicate, the system did not answer the next opening. Commit a duplicate too, and go on.',
    'Nach dem Duplikat hat das System die nächste Anfrage nicht beantwortet. Bestätigen Sie auch ein Duplikat, und arbeiten Sie weiter.',
  ),
  refused: say(
    'The broker refused the answer, so its repeats cannot be judged.',
    'Das UCRM hat die Antwort abgelehnt. Ihre Wiederholungen lassen sich daher nicht beurteilen.',
  ),
  more: say(
    'The duplicate got more answers than an ordinary opening. The flow allows them, so check whether the system acted twice.',
    'Das Duplikat erhielt mehr Antworten als eine gewöhnliche Anfrage. Der Ablauf erlaubt sie. Prüfen Sie, ob das System zweimal gehandelt hat.',
  ),
  once: say(
    'The system acted once, and answered the next opening.',
    'Das System hat einmal gehandelt und die nächste Anfrage beantwortet.',
  ),
};
