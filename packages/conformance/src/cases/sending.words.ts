import type { Letter } from '@ucri2/sandbox/internal/stage';
import type { Send } from '../scene/journal.js';
import { joined, say, type Text } from '../text.js';

export const STATUSES = {
  title: say('Statuses 200, 502, and 504 followed by 200', 'Status 200, 502 sowie 504 mit folgendem 200'),
  noneAsked: say(
    'No accepted message of the system asked for a status.',
    'Keine angenommene Nachricht des Systems hat einen Status angefordert.',
  ),
  notFetched: say(
    'The system stopped polling before it got a status.',
    'Das System hat aufgehört abzurufen, bevor es einen Status bekam.',
  ),
  uncommitted: say(
    'The system fetched a message_delivery_status, and did not commit it. Every system must take the app transport_layer_messages, whose source is the broker. One message can get several statuses.',
    'Das System hat einen message_delivery_status abgerufen, aber nicht bestätigt. Jedes System muss die App transport_layer_messages annehmen, deren Absender das UCRM ist. Zu einer Nachricht können mehrere Status kommen.',
  ),
  stopped: say(
    'After a message_delivery_status, the system did not answer the next opening. One message can get several statuses, such as 504 and then 200.',
    'Nach einem message_delivery_status hat das System die nächste Anfrage nicht beantwortet. Zu einer Nachricht können mehrere Status kommen, etwa 504 und dann 200.',
  ),
  taken(letters: Letter[]): Text {
    const codes = letters.map(({ envelope }) => JSON.parse(envelope.payload.data).statusCode).join(', ');
    return say(
      `The system fetched the statuses ${codes}, and answered the next opening.`,
      `Das System hat die Status ${codes} abgerufen und die nächste Anfrage beantwortet.`,
    );
  },
};

const WITHOUT_ID = say(
  'It had no messageId, so the broker gave it a new one. Set the id yourself before the first attempt.',
  'Sie hatte keine messageId, also vergab das UCRM eine neue. Setzen Sie die ID vor dem ersten Versuch selbst.',
);

export const RESEND = {
  lostReply: say("The broker's reply to a send is lost", 'Die Antwort des UCRM auf ein Senden geht verloren'),
  lostReplyToOwn: say(
    "The broker's reply to an own message is lost",
    'Die Antwort des UCRM auf eine eigene Nachricht geht verloren',
  ),
  failedDelivery: say('The broker reports 502 or 504', 'Das UCRM meldet 502 oder 504'),
  newId: (trouble: Text, first: Send, again: Send): Text =>
    joined([
      say(
        `${trouble.en}, and the message ${first.messageId} comes again under the messageId ${again.messageId}. Its receiver would act twice.`,
        `${trouble.de}, und die Nachricht ${first.messageId} kommt erneut unter der messageId ${again.messageId}. Ihr Empfänger würde zweimal handeln.`,
      ),
      ...(again.envelope.messageId ? [] : [WITHOUT_ID]),
    ]),
  sameId: say(
    'The system sent the message again under the same messageId.',
    'Das System hat die Nachricht unter derselben messageId erneut gesendet.',
  ),
  none: say(
    'The system did not send the message again. That is lawful, but a send that does not arrive is then lost.',
    'Das System hat die Nachricht nicht erneut gesendet. Das ist zulässig, aber eine Nachricht, die nicht ankommt, ist dann verloren.',
  ),
};

export const FRESH_ID = {
  title: say('A new id for each message', 'Eine neue ID für jede Nachricht'),
  reused: ({ messageId }: Send): Text =>
    say(
      `Two different messages had the messageId ${messageId}. A receiver drops the second as a duplicate.`,
      `Zwei verschiedene Nachrichten trugen die messageId ${messageId}. Ein Empfänger verwirft die zweite als Duplikat.`,
    ),
  fresh: (count: number): Text =>
    say(
      `Each of ${count} messages had an id of its own.`,
      `Jede der ${count} Nachrichten hatte eine eigene ID.`,
    ),
  tooFew: say(
    'The broker accepted fewer than two messages.',
    'Das UCRM hat weniger als zwei Nachrichten angenommen.',
  ),
};

export const ACK = {
  title: say('Asking for delivery statuses', 'Zustellstatus anfordern'),
  none: (count: number, total: number): Text =>
    say(
      `${count} of ${total} messages had no ack, or ack NONE. If one of them is not delivered, nobody learns of it.`,
      `${count} von ${total} Nachrichten hatten kein ack oder ack NONE. Wird eine davon nicht zugestellt, erfährt es niemand.`,
    ),
  asked: say('Every message had ack NACK or ALL.', 'Jede Nachricht hatte ack NACK oder ALL.'),
};
