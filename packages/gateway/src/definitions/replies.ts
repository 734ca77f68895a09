import { Participant as RegistryEntry } from '@ucri2/client/typebox';
import { open, Text, Timestamp, Uuid } from '@ucri2/common/internal/typebox';
import { Type } from 'typebox';
import { ALARM_CAUSES } from '../alarm-causes.js';
import { PROBLEM_STATUS } from '../problem.js';
import { AnyObject, always, oneOf, Role, sometimes, valuesSoFar } from './members.js';

const Count = Type.Integer();
const DELIVERIES = valuesSoFar('queued', 'sent', 'delivered', 'unknown', 'failed');
const BY_KIND = 'Read it by `appId`, `appVersion` and `schemaId`.';
const CAUSES = valuesSoFar(...ALARM_CAUSES);

const peerName = sometimes(Text, "The peer's `operatorName` in the registry.");
const note = sometimes(Text, 'What was said on the phone.');

const Issues = Type.Array(
  open('Issue', 'A fault or a warning. It quotes no value, so it is safe to log.', {
    code: always(Text, 'What it is about, such as `missing-field`. A later release may add codes.'),
    path: always(Text, 'A JSON Pointer into the message, or else into the request.'),
    message: always(Text, 'What is wanted there, worded to follow the path.'),
    german: always(Text, 'The same as a German sentence, for a dispatcher.'),
    detail: sometimes(AnyObject, 'The same as data.'),
  }),
);

export const Problem = open('Problem', 'Why a request has failed, as in RFC 9457.', {
  title: always(Text, 'The name of the HTTP status.'),
  status: always(Count, 'The HTTP status.'),
  code: always(Text, valuesSoFar(...Object.keys(PROBLEM_STATUS))),
  detail: always(Text, 'The cause, and what to do.'),
  issues: sometimes(Issues, 'Each fault.'),
});

const ResourceState = open('ResourceState', 'Where the request for one resource stands.', {
  resourceRequestId: always(Text, 'Names the resource.'),
  status: always(Text, 'Such as `pending`, `accepted` or `deployed`.'),
});

const ConversationState = open('ConversationState', "Where the app's flow stands, with the replies so far.", {
  status: sometimes(Text, 'Such as `pending` or `accepted`. A resource request has `requests` instead.'),
  requests: sometimes(Type.Array(ResourceState), 'In a resource request: each resource.'),
});

const NextStep = open('NextStep', 'Something that this control room may do now.', {
  step: always(Text, 'Its name, such as `accept`.'),
  schemaId: always(Text, 'The kind of reply that it sends.'),
  resourceRequestId: sometimes(Text, 'In a resource request: the resource that it answers.'),
});

const Settlement = open('Settlement', 'What was agreed by phone about an own opening.', {
  outcome: always(Text, valuesSoFar('accepted', 'withdrawn')),
  at: always(Timestamp, 'When it was recorded.'),
  note,
});

export const Conversation = open('Conversation', 'An opening message and what has come of it.', {
  id: always(Text, "This gateway's id for it."),
  role: always(Role, "This control room's role. The sender has opened it, and the receiver replies."),
  peer: always(Text, 'The OID of the other control room.'),
  peerName,
  appId: always(Text, 'The app.'),
  appVersion: always(Text, "The app's wire version."),
  opening: always(AnyObject, 'The newest form of the opening message. Read it by `appId` and `appVersion`.'),
  state: always(ConversationState, 'Where it stands.'),
  steps: always(Type.Array(NextStep), 'What may be done in that state.'),
  warnings: always(Issues, 'The advice on the opening. The reply to a POST adds what was repaired in it.'),
  openedAt: always(Timestamp, 'When it was stored.'),
  answerBy: sometimes(Timestamp, "For an own opening: when the peer's answer is due."),
  delivery: sometimes(Text, `For an own opening: what has become of it. ${DELIVERIES}`),
  expiresAt: sometimes(Timestamp, "For a peer's opening: when its sender gives up on it."),
  cooperative: sometimes(Type.Boolean(), 'For an own opening: `true` if no responsibility moves.'),
  settled: sometimes(Settlement, 'For an own opening: what holds, whatever `state` says.'),
});

const next = sometimes(Text, 'Pass this as `before` for the next page. The last page has none.');

export const ConversationPage = open('ConversationPage', 'A page of conversations.', {
  conversations: always(Type.Array(Conversation), 'The newest comes first.'),
  next,
});

const HistoryEntry = open('HistoryEntry', 'One message of a conversation.', {
  messageId: always(Uuid, 'Its id on the wire.'),
  direction: always(oneOf('in', 'out'), 'Whether it was received or sent.'),
  schemaId: always(Text, 'The kind of message within the app.'),
  message: always(AnyObject, BY_KIND),
  at: always(Timestamp, 'When it was stored.'),
  warnings: always(Issues, 'The repairs and the advice.'),
  delivery: sometimes(Text, `For an own message: what has become of it. ${DELIVERIES}`),
  code: sometimes(Count, "For an own message that is `failed` or `unknown`: the broker's code."),
});

export const History = open('History', 'The messages of a conversation.', {
  messages: always(Type.Array(HistoryEntry), 'The oldest comes first.'),
});

export const QueuedText = open('QueuedText', 'A text that will be sent.', {
  messageId: always(Uuid, 'Its id on the wire, which an event `undelivered` would name.'),
  warnings: always(Issues, 'The repairs and the advice.'),
});

const SheetRow = open('SheetRow', 'One line of a sheet.', {
  label: always(Text, 'The German name of the field.'),
  text: always(Text, 'Its value as a dispatcher reads it.'),
  path: always(Text, 'A JSON Pointer to the field.'),
});

const SheetSection = open('SheetSection', 'Lines that belong together.', {
  title: always(Text, 'Its heading.'),
  rows: always(Type.Array(SheetRow), 'Its lines.'),
});

const Sheet = open('Sheet', 'An event or an alarm in German, for a dispatcher.', {
  title: always(Text, "What has happened. An alarm's title says what to do."),
  sections: always(Type.Array(SheetSection), 'The details.'),
});

const RoomEvent = open('RoomEvent', 'Something that a dispatcher must see.', {
  cursor: always(Text, 'Store it with what the event causes, and pass it as `after`.'),
  id: always(Text, 'Names the event, also after a backup has been restored.'),
  at: always(Timestamp, 'When it happened.'),
  type: always(
    Text,
    `What has happened. ${valuesSoFar('opened', 'changed', 'replied', 'notified', 'overdue', 'undelivered', 'dead-letter')}`,
  ),
  alarm: sometimes(Text, `Why a dispatcher should phone. ${CAUSES}`),
  alarmId: sometimes(Text, 'The entry in the list of alarms that it raises or, without `alarm`, clears.'),
  sheet: always(Sheet, 'The event in German.'),
  conversation: sometimes(Conversation, 'The conversation as it was then.'),
  previous: sometimes(AnyObject, 'For `changed`: the opening before.'),
  peer: sometimes(Text, 'The other control room, where no conversation need name it.'),
  peerName,
  appId: sometimes(Text, 'The app of `message`, where no conversation need name it.'),
  appVersion: sometimes(Text, 'The wire version of that app.'),
  schemaId: sometimes(Text, 'The kind of `message`.'),
  message: sometimes(
    AnyObject,
    `The reply, the text (also an undelivered one), or a dead letter that was readable. ${BY_KIND}`,
  ),
  warnings: sometimes(Issues, 'The repairs and the advice on `message`.'),
  conversationIds: sometimes(Type.Array(Text), 'For a text: the conversations about its incident.'),
  messageId: sometimes(Uuid, 'For `undelivered`: the own message.'),
  delivery: sometimes(Text, 'For `undelivered`: `failed` or `unknown`.'),
  code: sometimes(Count, "For `undelivered`: the broker's code."),
  deadLetterId: sometimes(Text, 'For `dead-letter`: the letter.'),
  issues: sometimes(Issues, 'For `dead-letter`: why.'),
});

export const EventPage = open('EventPage', 'The events behind a cursor.', {
  events: always(Type.Array(RoomEvent), 'In their order. Only an empty list means that there are no more.'),
});

export const Alarm = open('Alarm', 'One call to make. It stays in the list until it is resolved.', {
  id: always(Text, "This gateway's id for it."),
  raisedAt: always(Timestamp, 'When its first cause came.'),
  alarms: always(Type.Array(Text), `Each cause once, in the order in which they came. ${CAUSES}`),
  status: always(
    Text,
    `It is \`cleared\` if all its causes have gone by themselves. ${valuesSoFar('open', 'cleared', 'resolved')}`,
  ),
  sheet: always(Sheet, 'Whom to call, about what, and why, in German.'),
  peer: sometimes(Text, 'The OID of the control room to call. For a dead letter it may be unverified.'),
  peerName,
  conversation: sometimes(Conversation, 'The conversation as it is now.'),
  messageId: sometimes(Uuid, 'For `undelivered`: the own message.'),
  delivery: sometimes(Text, `For \`undelivered\`: what has become of it by now. ${DELIVERIES}`),
  code: sometimes(Count, "For `undelivered`: the broker's code."),
  appId: sometimes(Text, 'The app of `message`.'),
  appVersion: sometimes(Text, 'The wire version of that app.'),
  schemaId: sometimes(Text, 'The kind of `message`.'),
  message: sometimes(AnyObject, `An undelivered text. ${BY_KIND}`),
  deadLetterId: sometimes(Text, 'For `dead-letter`: the letter, for as long as it waits.'),
  issues: sometimes(Issues, 'For `dead-letter`: why, for as long as it waits.'),
  resolvedAt: sometimes(Timestamp, 'When it was resolved.'),
  note,
});

export const AlarmPage = open('AlarmPage', 'A page of alarms.', {
  alarms: always(Type.Array(Alarm), 'The newest comes first.'),
  next,
});

const DeadLetter = open('DeadLetter', 'What could not be verified, read, matched or applied.', {
  id: always(Text, "This gateway's id for it."),
  at: always(Timestamp, 'When it was stored.'),
  envelope: always(AnyObject, 'As it came from the broker: unverified, and perhaps malformed.'),
  issues: always(Issues, 'Why.'),
});

export const DeadLetterPage = open('DeadLetterPage', 'A page of dead letters.', {
  deadLetters: always(Type.Array(DeadLetter), 'The newest comes first.'),
  next,
});

export const Redriven = open('Redriven', 'A dead letter that has been taken in.', {
  conversation: sometimes(Conversation, 'Its conversation, if it has one.'),
  warnings: always(Issues, 'The repairs and the advice.'),
});

export const Erased = open('Erased', 'How much has been deleted.', {
  conversations: always(Count, 'The number of conversations.'),
  messages: always(Count, 'The number of messages.'),
  deadLetters: always(Count, 'The number of dead letters.'),
});

// The standard's enums are plain strings here, since a later version of it may add values.
const PublicKey = open('PublicKey', 'A public key as a JWK.', {
  ...RegistryEntry.properties.key.properties,
  kty: always(Text, `The key type. ${valuesSoFar('RSA')}`),
});

const Participant = open('Participant', 'An entry in the registry (Kommunikationsteilnehmer).', {
  ...RegistryEntry.properties,
  type: sometimes(Text, `Whether it is a control room or a broker. ${valuesSoFar('client', 'ucrm')}`),
  key: sometimes(PublicKey, 'Verifies its signatures.'),
  status: sometimes(
    Text,
    `Offline if it has not polled for 60 seconds. ${valuesSoFar('online', 'offline', 'unknown')}`,
  ),
});

export const Registry = open('Registry', "The broker's registry.", {
  participants: always(Type.Array(Participant), 'Every control room and broker.'),
});

const Backlog = open('Backlog', 'How much waits, and since when.', {
  count: always(Count, 'How many wait.'),
  oldestAt: sometimes(Timestamp, 'Since when the oldest waits.'),
});

const BrokerConnection = open('BrokerConnection', "This instance's connection to the broker.", {
  listening: always(Type.Boolean(), 'Whether it polls.'),
  connected: always(Type.Boolean(), 'Whether its last poll has worked.'),
  lastPollAt: sometimes(Timestamp, 'When a poll last worked.'),
  handlingSince: sometimes(Timestamp, 'Since when it stores what the last poll brought.'),
});

const StatusProblem = open('StatusProblem', 'Something that an operator must mend.', {
  code: always(Text, 'Such as `events-stuck`. A later release may add codes.'),
  since: sometimes(Timestamp, 'Since when.'),
});

export const Status = open('Status', 'The health of the control room. It holds no patient data.', {
  problems: always(Type.Array(StatusProblem), 'Empty if all is well. Every instance gives the same.'),
  listening: always(Type.Boolean(), 'Whether this instance is the one that talks to the broker.'),
  client: always(BrokerConnection, 'Its connection to the broker.'),
  outbox: always(Backlog, 'The own messages that the broker has not taken yet.'),
  events: always(Backlog, 'The events that have no cursor yet.'),
  unacknowledged: always(Backlog, 'The events that your system has not acknowledged.'),
  deadLetters: always(Backlog, 'The dead letters that wait for a look.'),
  alarms: always(Backlog, 'The alarms that are not resolved. They are never a problem.'),
});
