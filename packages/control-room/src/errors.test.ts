import { expect, it } from 'vitest';
import { DatabaseError, EventError } from './errors.js';

it.each([
  [{ code: '22P02', message: 'invalid input syntax: "Erika Beispiel"' }, ' (22P02)'],
  [new Error('The vault has refused the token Geheim'), ''],
  [
    new Error('SASL: SCRAM-SERVER-FIRST-MESSAGE: Geheim'),
    ': the server and the pool do not agree on how to log in',
  ],
  [
    { code: 'SELF_SIGNED_CERT_IN_CHAIN' },
    " (SELF_SIGNED_CERT_IN_CHAIN): the pool does not trust the server's certificate",
  ],
  [{ code: 'ENOTFOUND' }, ' (ENOTFOUND): its host name cannot be resolved'],
])(
  "a DatabaseError gives a reason that it knows, and never a driver's text that may quote data (%#)",
  (fault, rest) => {
    expect(new DatabaseError(fault).message).toBe(`The database has failed${rest}.`);
  },
);

it('an EventError claims no rollback where the reply to COMMIT was lost', () => {
  const messageFor = (mayHaveCommitted) =>
    new EventError('7', 1, new DatabaseError({}, { mayHaveCommitted })).message;
  expect(messageFor(false)).toContain('was rolled back');
  expect(messageFor(true)).not.toContain('rolled back');
});
