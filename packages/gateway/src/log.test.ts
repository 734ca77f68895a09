import { EventError } from '@ucri2/control-room';
import { expect, it } from 'vitest';
import { LeaseError } from '../../control-room/src/errors.js';
import { loggable } from './log.js';

it('a foreign error is logged by its kind and place, without its message', () => {
  const error = new SyntaxError('Unexpected "Quastenflosser\n    at home"');
  for (const thrown of [error, new EventError('7', 1, error), 'Quastenflosser'])
    expect(JSON.stringify(loggable(thrown))).not.toMatch(/Quastenflosser|home"/);
  expect(loggable(error)).toMatchObject({ error: 'SyntaxError' });
  expect(loggable(error).stack[0]).toContain('log.test.ts');
});

it('a lost lease is logged with its message', () => {
  expect(loggable(new LeaseError('The lease is lost.'))).toEqual({ error: 'The lease is lost.' });
});
