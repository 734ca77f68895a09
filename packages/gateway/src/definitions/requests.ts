// Each of these checks a request's body or query, and describes it in the OpenAPI document.
import { closed, Oid, Text, Uuid } from '@ucri2/common/internal/typebox';
import { Type } from 'typebox';
import { AnyObject, always, between, oneOf, Role, sometimes } from './members.js';

const Word = Type.String({ minLength: 1 });
const UpToAYear = between(1, 366 * 24 * 3600);

const to = always(Oid, 'The OID of the other control room.');
const limit = sometimes(between(1, 1000), 'The most entries to give. By default 100.');
const before = sometimes(Text, 'The `next` of the page before.');
const note = sometimes(
  Type.String({ maxLength: 2000 }),
  'What was said on the phone. It may hold patient data, and is deleted with its incident.',
);

export const OpenRequest = closed('OpenRequest', 'Opens a conversation, or changes one that is running.', {
  appId: always(Word, 'The app, such as `incident_transfer`.'),
  appVersion: sometimes(Word, "The app's wire version. By default `1.0`."),
  to,
  answerWithin: always(UpToAYear, 'The seconds after which your dispatcher would phone.'),
  message: always(
    AnyObject,
    "The app's opening message, such as a `PatientTransportIncident`. Its own id and time of sending are filled in if they are missing or unset. To change a conversation, send the whole message again with its id.",
  ),
  cooperative: sometimes(
    Type.Boolean(),
    'The peer joins the incident, and this control room stays responsible. A change keeps the value.',
  ),
});

export const StepRequest = closed('StepRequest', "Takes one of a conversation's `steps`.", {
  step: always(Word, 'The name of the step, such as `accept`.'),
  fields: sometimes(
    AnyObject,
    'Members of the reply, such as a `PatientTransportAcknowledgement` with only `plannedPickupTime`. The step sets its id, time and status. In a resource request, `resourceRequestId` names the resource.',
  ),
  from: sometimes(
    Word,
    'The status that the dispatcher saw. The step is refused if that has changed. Rejecting what has been accepted needs it.',
  ),
});

export const TextRequest = closed('TextRequest', 'Sends a text about an incident.', {
  to,
  message: always(AnyObject, 'A `notification` of the app `notification_text`.'),
});

export const ResendRequest = closed('ResendRequest', 'Sends an own message again, under its id.', {
  answerWithin: sometimes(UpToAYear, 'For an opening: a new time to answer, in seconds from now.'),
});

export const SettleRequest = closed(
  'SettleRequest',
  'Records what was agreed by phone about an own opening.',
  {
    outcome: always(
      oneOf('accepted', 'withdrawn'),
      'With `accepted` the peer has taken it. With `withdrawn` this control room keeps it, or has called it off.',
    ),
    note,
    overrule: sometimes(Type.Boolean(), "Says that the dispatcher knows of a peer's answer to the contrary."),
  },
);

export const ResolveRequest = closed('ResolveRequest', 'Says that a dispatcher has dealt with an alarm.', {
  note,
});

export const AcknowledgeRequest = closed('AcknowledgeRequest', 'Says how far the reader has come.', {
  cursor: always(Word, 'The cursor of the last event that your system has stored.'),
});

export const ConversationQuery = closed('ConversationQuery', 'Chooses conversations.', {
  sharedIncidentId: sometimes(Uuid, 'Only those about this incident.'),
  role: sometimes(Role, 'Only those in which this control room has this role.'),
  awaitingAnswer: sometimes(Type.Boolean(), 'Only those that await an answer, or only those that do not.'),
  limit,
  before,
  running: sometimes(Type.Boolean(), 'Only those that have not ended, or only those that have.'),
  peer: sometimes(Oid, 'Only those with this control room.'),
  appId: sometimes(Word, 'Only those of this app.'),
});

export const AlarmQuery = closed('AlarmQuery', 'Chooses alarms.', {
  status: sometimes(oneOf('open', 'cleared', 'resolved'), 'By default, all that are not resolved.'),
  conversationId: sometimes(Word, 'Only those of this conversation.'),
  limit,
  before,
});

export const PageQuery = closed('PageQuery', 'Chooses a page of a list.', { limit, before });

export const EventQuery = closed('EventQuery', 'Chooses events.', {
  after: sometimes(Text, 'The cursor of the last event that you have. By default the last acknowledged one.'),
  limit,
  wait: sometimes(between(0, 30), 'The seconds to wait if there is no event. By default 0.'),
});
