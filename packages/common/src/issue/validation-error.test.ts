import { expect, it } from 'vitest';
import { ValidationError } from './validation-error.js';

class Late extends ValidationError {}
class Foreign extends ValidationError {}

it.each([
  [new ValidationError([]), [true, false, false]],
  [new Late([]), [true, true, false]],
  [new Error(), [false, false, false]],
  [null, [false, false, false]],
])('an error is an instance of its own class and its parents only (%#)', (error, verdicts) => {
  expect([ValidationError, Late, Foreign].map((kind) => error instanceof kind)).toEqual(verdicts);
});
