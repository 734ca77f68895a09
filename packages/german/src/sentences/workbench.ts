import type { Sentences } from './sentences.js';

export const WORKBENCH: Sentences = {};
