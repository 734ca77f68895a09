import { closed, incidentMarks, sceneIncidentFields } from '@ucri2/common/internal/typebox';

export { Acknowledgement, Completion } from '@ucri2/common/typebox';

export const Incident = closed(
  'Incident',
  'An incident that another control room is asked to take over (Einsatzübergabe).',
  sceneIncidentFields,
  incidentMarks('Einsatzübergabe'),
);
