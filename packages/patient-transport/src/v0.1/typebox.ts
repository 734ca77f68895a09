import * as draft from '@ucri2/common/internal/v0.1/typebox';
import { Incident as Released } from '../typebox.js';

export { Acknowledgement } from '../typebox.js';

const fields = Released.properties;

export const Incident = draft.revise(
  Released,
  {
    ...draft.draftFields(fields),
    informers: draft.looseInformers,
    protocolRemarks: draft.protocolRemarks,
    pickupLocation: draft.redefine(fields.pickupLocation, draft.LooseLocation),
    destinationLocation: draft.redefine(fields.destinationLocation, draft.LooseLocation),
    patient: draft.redefine(fields.patient, draft.LoosePatient),
  },
  [draft.adviseOnRemarks],
);
