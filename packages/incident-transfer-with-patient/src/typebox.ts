import { closed, incidentMarks, patients, sceneIncidentFields } from '@ucri2/common/internal/typebox';

export { Acknowledgement, Completion } from '@ucri2/common/typebox';

export const Incident = closed(
  'Incident',
  'An incident with its patients, which another control room is asked to take over.',
  { ...sceneIncidentFields, patients },
  incidentMarks('Einsatzübergabe mit Patientendaten'),
);
