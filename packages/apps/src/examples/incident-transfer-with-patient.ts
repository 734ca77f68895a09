import { type Examples, handover, patient, scene } from './shared.js';

export const examples: Examples = handover({ ...scene, patients: [patient] });
