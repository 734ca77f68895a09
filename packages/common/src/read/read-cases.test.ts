import { Incident } from '@ucri2/incident-transfer-with-patient';
import { expect, it } from 'vitest';
import { describeShared, readShared } from '#tools/testing/shared.js';
import { withValue } from '#tools/testing/values.js';
import { BASE, CASES } from '../testing/read-cases.js';

it.each(CASES)(
  'read of $given at $path: $result',
  ({ path, given, result, value, to, cause, code, says, without }) => {
    const input = withValue(without ? withValue(BASE, without, undefined) : BASE, path, given);
    const read = Incident.read(JSON.stringify(input));
    if (says) expect(Incident.validate(input).issues[0].message).toContain(says);
    if (result === 'refused') {
      expect(read.issues).toMatchObject([
        {
          path: expect.stringMatching(`^${path}(/|$)`),
          ...(code ? { code } : { message: expect.stringContaining(cause) }),
        },
      ]);
      return;
    }
    const wanted = {
      unchanged: () => input,
      warned: () => input,
      repaired: () => withValue(BASE, path, value),
      removed: () => withValue(BASE, path, undefined),
      renamed: () => withValue(BASE, to, given),
    };
    expect(read.value).toEqual(wanted[result]());

    const isNear = (warning) => warning.path.startsWith(path) || path.startsWith(warning.path);
    const codes = read.warnings.filter(isNear).map((warning) => warning.code);
    if (result === 'unchanged') expect(read.warnings).toEqual([]);
    else if (result !== 'warned') expect(codes[0]).toBe(result);
    if (code) expect(codes).toContain(code);
  },
);

describeShared('the cases of read', () => {
  it('are those of the reference data', () => {
    const files = ['read-cases', 'read-cases-2', 'read-cases-3', 'read-cases-4'].map((name) =>
      readShared(`inputs/${name}.json`),
    );
    const facts = ({ name: _name, cause: _cause, without: _without, ...rest }) => rest;
    expect(BASE).toEqual(files[0].base);
    expect(CASES.map(facts)).toEqual(files.flatMap(({ cases }) => cases).map(facts));
  });
});
