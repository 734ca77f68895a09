import { Incident } from '@ucri2/incident-transfer-with-patient';
import { expect, it } from 'vitest';
import { describeShared, readShared } from '#tools/testing/shared.js';
import { withValue } from '#tools/testing/values.js';

// The reference cases paraphrase these two causes.
const OUR_WORDS = {
  'a two-letter ISO code is wanted': 'two-letter ISO code',
  'suggests flashingLights': 'flashingLights?',
};

describeShared('the reference cases of read', () => {
  const { base, cases } = readShared('inputs/read-cases.json');

  it.each(cases)('$name: $result', ({ path, given, result, value, to, cause }) => {
    const input = withValue(base, path, given);
    const read = Incident.read(JSON.stringify(input));
    if (result === 'refused') {
      expect(read.issues).toMatchObject([
        { path, message: expect.stringContaining(OUR_WORDS[cause] ?? cause) },
      ]);
      return;
    }
    const wanted = {
      unchanged: () => input,
      repaired: () => withValue(base, path, value),
      removed: () => withValue(base, path, undefined),
      renamed: () => withValue(base, to, given),
    };
    expect(read.value).toEqual(wanted[result]());
    expect(read.warnings).toMatchObject(result === 'unchanged' ? [] : [{ code: result, path }]);
  });
});
