import { type Examples, handover, scene } from './shared.js';

export const examples: Examples = handover(scene);
