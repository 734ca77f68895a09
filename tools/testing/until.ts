import { vi } from 'vitest';

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 10 });
}
