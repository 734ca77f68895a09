import type { Sentences } from './sentences.js';

export const CONTROL_ROOM: Sentences = {};
