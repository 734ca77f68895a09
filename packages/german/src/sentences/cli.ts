import type { Sentences } from './sentences.js';

export const CLI: Sentences = {};
