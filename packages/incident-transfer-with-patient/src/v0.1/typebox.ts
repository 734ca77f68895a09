import { nonEmpty } from '@ucri2/common/internal/typebox';
import * as draft from '@ucri2/common/internal/v0.1/typebox';
import { Incident as Released } from '../typebox.js';

export { Acknowledgement, Completion } from '@ucri2/common/typebox';

const { protocolRemarks: _remarks, startTimestamp: _start, ...fields } = Released.properties;

export const Incident = draft.revise(Released, {
  ...draft.draftFields(fields),
  informers: draft.looseInformers,
  missionLocation: draft.redefine(fields.missionLocation, draft.LooseLocation),
  patients: draft.redefine(fields.patients, nonEmpty(draft.LoosePatient)),
});
