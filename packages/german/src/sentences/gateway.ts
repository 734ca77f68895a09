import type { Sentences } from './sentences.js';

export const GATEWAY: Sentences = {
  'zone-needed': 'Braucht eine Zeitzone, etwa Z oder +02:00',
};
