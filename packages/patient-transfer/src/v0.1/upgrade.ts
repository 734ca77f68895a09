import type { Result } from '@ucri2/common';
import { upgradeTo } from '@ucri2/common/internal/v0.1';
import { Incident } from '../generated.js';

/**
 * Turns an incident of any 0.1 revision, as JSON text, bytes or a value, into a valid 1.0 incident.
 * Each change is a warning. What has no place in 1.0 is refused, never dropped. Never throws.
 */
export function upgrade(input: unknown): Result<Incident> {
  return upgradeTo(Incident, input);
}
