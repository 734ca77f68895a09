import { type Examples, handover, patient, scene } from '@ucri2/common/internal/examples';

export const examples: Examples = handover({ ...scene, patients: [patient] });
