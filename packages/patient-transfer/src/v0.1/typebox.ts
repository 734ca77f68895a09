import * as draft from '@ucri2/common/internal/v0.1/typebox';
import { Incident as Released } from '../typebox.js';

export { Acknowledgement, Completion } from '@ucri2/common/typebox';

const { patient } = Released.properties;

export const Incident = draft.revise(
  Released,
  {
    ...draft.draftFields(Released.properties),
    informers: draft.informers,
    protocolRemarks: draft.protocolRemarks,
    patient: draft.revise(patient, { ...draft.Patient.properties, phone: patient.properties.phone }),
  },
  [draft.adviseOnRemarks],
);
