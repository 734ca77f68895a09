import type { Sentences } from './sentences.js';

export const SANDBOX: Sentences = {};
