import { expect, it } from 'vitest';
import { secretIn, withoutOptionValue } from './secret.js';

it('the variable wins, and the file is then not read', () => {
  expect(secretIn({ PASSWORD: 'own', PASSWORD_FILE: 'missing' }, 'PASSWORD')).toBe('own');
});

it('an empty variable leaves it to the file, whose name the error does not quote', () => {
  expect(() => secretIn({ PASSWORD: '', PASSWORD_FILE: 'missing' }, 'PASSWORD')).toThrow(
    /^PASSWORD_FILE must be the path of a file that can be read \(ENOENT\)\.$/,
  );
});

it.each([
  ["'--password=Ge'heim'", "'--password'"],
  ["'--password=Ge\nheim'\n(Did you mean --port?)", "'--password'\n(Did you mean --port?)"],
  ["'-pGeheim'", "'-p'"],
  ["'--password'", "'--password'"],
])('the unknown option %j is named without its value', (typed, shown) => {
  expect(withoutOptionValue(`error: unknown option ${typed}`)).toBe(`error: unknown option ${shown}`);
});
