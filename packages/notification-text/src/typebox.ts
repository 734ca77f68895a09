import { closed, incidentReference, nonEmpty, required } from '@ucri2/common/internal/typebox';
import { Notification } from '@ucri2/common/typebox';

export const TextNotification = closed(
  'TextNotification',
  'Text messages about an incident that both control rooms know (Benachrichtigung).',
  {
    sharedIncidentId: incidentReference,
    notifications: required(nonEmpty(Notification), 'Benachrichtigungen', 'The messages, at least one.', {
      display: { entry: 'Benachrichtigung' },
    }),
  },
  { schemaId: 'notification', display: { title: 'Benachrichtigung zum Einsatz' } },
);
