import type { Sentences } from './sentences.js';

export const CLIENT: Sentences = {};
