import { Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { brief } from '#tools/testing/results.js';

const PATH = '/missionLocation/address/postalCode';

function read(members) {
  const address = { street: 'Grenzweg', ...members };
  return Incident.read({ ...EXAMPLES.incident_transfer.incident, missionLocation: { address } });
}

it.each([
  ['D-01067', undefined, '01067'],
  ['DE 01067', 'DE', '01067'],
  ['a-6020', 'AT', '6020'],
  ['CH – 8280', 'CH', '8280'],
  ['FL-9490', 'LI', '9490'],
  ['F67000', 'FR', '67000'],
  ['B-4700', 'BE', '4700'],
  ['DK-6330', 'DK', '6330'],
  ['PL-59-900', 'PL', '59900'],
  ['407 77', 'CZ', '40777'],
  [4109, 'DE', '04109'],
  [1000, 'FR', '01000'],
  [6020, 'AT', '6020'],
  [6291, 'NL', '6291'],
])('reads %j in %s as %s', (postalCode, country, meant) => {
  const { value, warnings } = read({ postalCode, country });
  expect(value.missionLocation.address.postalCode).toBe(meant);
  expect(brief(warnings)).toEqual([`repaired ${PATH}`]);
});

it('goes by a country that needs a repair itself', () => {
  expect(read({ PostalCode: 'L-6630', Country: ' lu' }).value.missionLocation.address).toEqual({
    street: 'Grenzweg',
    postalCode: '6630',
    country: 'LU',
  });
});

it.each([
  ['A-6020', undefined, 'needs its country'],
  ['A-6020', 'DE', 'needs its country'],
  ['D-6720', 'DK', 'needs its country'],
  ['59-900', undefined, 'needs its country'],
  ['59-900', 'DE', 'needs its country'],
  ['6291AB', 'NL', 'additionalInformation'],
  ['NL-6291 AB', undefined, 'additionalInformation'],
  ['SW1A 1AA', 'GB', 'additionalInformation'],
  ['26382 Wilhelmshaven', 'DE', 'additionalInformation'],
  [4109, undefined, 'leading zero'],
  [4109, 'US', 'leading zero'],
  [109, 'DE', 'leading zero'],
  [41.9, 'DE', 'precision'],
])('refuses %j in %s: %s', (postalCode, country, cause) => {
  expect(read({ postalCode, country }).issues).toMatchObject([
    { path: PATH, message: expect.stringContaining(cause) },
  ]);
});

it('does not advise to keep the digits of a number with decimals', () => {
  expect(read({ postalCode: '1067.0', country: 'DE' }).issues[0].message).toBe('must be digits only');
});
