import { says } from '../issue/issue.js';
import type { Warn } from '../schema/shape.js';
import { isPlaceholderPosition, type Position } from './placeholder.js';
import { isBlankText } from './text.js';

export function adviseOnStreet(street: string, warn: Warn): void {
  if (/(str|(?<!di)pl)\.|str(\s|$)/i.test(street))
    warn('spelling', says`looks abbreviated, so a street index may not find it`);
}

interface Address {
  street?: string;
  houseNumber?: string;
  postalCode?: string;
  city?: string;
  cityDistrict?: string;
  country?: string;
}

export function adviseOnAddress({ houseNumber = '', postalCode, country }: Address, warn: Warn): void {
  // The standard asks for "14b". In "9 1/2", "km 112,5" and Denmark's "14 B" the space belongs.
  if ((country ?? 'DE') === 'DE' && /^\d+\s+[a-z]$|^\s|\s$/i.test(houseNumber))
    warn('spelling', says`has a space, so a street index may not find it`, 'houseNumber');
  if (country === 'DE' && postalCode !== undefined && !/^(?!00|99999)\d{5}$/.test(postalCode)) {
    warn('inconsistent', says`is not a German postal code of five digits`, 'postalCode');
  }
}

/** Within a box around Germany and its waters, widened by `margin` degrees. */
function isNearGermany(lat: number, lon: number, margin = 0): boolean {
  return lat > 47 - margin && lat < 56 + margin && lon > 3 - margin && lon < 15.5 + margin;
}

const NEIGHBOUR = /^(AT|BE|CH|CZ|DK|FR|LU|NL|PL)$/;
// How many degrees beyond that box a place may lie: all of a neighbour, or its border region if no country is given.
const NEIGHBOUR_MARGIN = 10;
const BORDER_MARGIN = 1.4;

/**
 * Warns of the position in the field `name` if it cannot be in that country. That finds a misplaced decimal point,
 * radians and a wrong sign.
 */
export function adviseOnPosition(position: Position, warn: Warn, name: string, country?: string): void {
  const { lat, lon } = position;
  // These have warnings of their own.
  if (lat === lon || isPlaceholderPosition(position)) return;
  if (country && country !== 'DE' && !NEIGHBOUR.test(country)) return;
  if (isNearGermany(lon, lat, BORDER_MARGIN)) {
    warn('inconsistent', says`looks as if lat and lon were swapped`, name);
  } else if (country === 'DE') {
    if (!isNearGermany(lat, lon))
      warn('inconsistent', says`lies outside Germany, though the country is DE`, name);
  } else if (!isNearGermany(lat, lon, country ? NEIGHBOUR_MARGIN : BORDER_MARGIN)) {
    warn(
      'inconsistent',
      says`lies far from Germany; check its decimal point, its unit and the country`,
      name,
    );
  }
}

function namesTown({ postalCode = '', city = '', cityDistrict = '' }: Address): boolean {
  return /[1-9]/.test(postalCode) || !isBlankText(city + cityDistrict);
}

interface Location {
  coordinate?: Position;
  address?: Address;
}

const SPOT = /\bkm[ .:]*\d|kilometer \d|\b(A[SKD]|Anschlussstelle|Raststätte|Rastplatz|Rettungspunkt) \S/i;
// In a town's street, these would say nothing about the town.
const SPOT_ON_ROAD = /\d(,\d| ?km)|zwischen|kreuz|dreieck|ausfahrt|platz/i;

/** A motorway, railway, river or forest is in no town. A crew finds the place by its kilometre or junction. */
function namesSpotOnRoute(location: Location): boolean {
  const text = JSON.stringify(location);
  return (
    SPOT.test(text) || (/^(A|B|BAB) ?\d/.test(location.address?.street ?? '') && SPOT_ON_ROAD.test(text))
  );
}

export function adviseOnLocation(location: Location, warn: Warn): void {
  const { coordinate, address = {} } = location;
  if (coordinate && !isPlaceholderPosition(coordinate))
    adviseOnPosition(coordinate, warn, 'coordinate', address.country);
  else if (!namesTown(address) && !namesSpotOnRoute(location))
    warn('incomplete', says`needs a town, a postal code or a real coordinate`);
}
