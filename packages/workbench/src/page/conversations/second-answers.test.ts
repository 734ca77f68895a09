import { expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { secondAnswers } from './second-answers.js';

const { incident, acknowledgement, completion } = EXAMPLES.incident_transfer;
const MESSAGES = {
  incident: ['incident', incident],
  accept: ['acknowledgement', acknowledgement],
  'accept anew': ['acknowledgement', { ...acknowledgement, cause: 'Wie gesagt' }],
  complete: ['completion', completion],
  'complete anew': ['completion', { ...completion, completedAt: '2026-05-12T23:00:00Z' }],
};

it.each([
  [['incident', 'accept', 'incident', 'complete'], []],
  [['incident', 'accept', 'accept anew', 'complete'], ['accept anew']],
  [['incident', 'complete', 'accept', 'complete anew'], ['complete anew']],
])('of %j, the second answers are %j', (names, expected) => {
  const app = { appId: 'incident_transfer', appVersion: '1.0' };
  const moments = names.map((name) => ({
    ...app,
    name,
    schemaId: MESSAGES[name][0],
    message: MESSAGES[name][1],
  }));
  expect(secondAnswers({ ...app, opening: incident }, moments).map(({ name }) => name)).toEqual(expected);
});
