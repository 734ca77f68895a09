import type { Sentences } from './sentences.js';

/** For a payload, a reply or a stored state that does not belong where it was given. */
export const FLOWS: Sentences = {};
