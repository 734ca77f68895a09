import { expect, it } from 'vitest';
import { staleApiReports } from './api-reports.js';

it('no API report is stale (else run npm run generate)', () => {
  expect(staleApiReports({ write: false })).toEqual([]);
});
