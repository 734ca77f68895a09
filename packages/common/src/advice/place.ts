import { says } from '../issue/issue.js';
import type { Warn } from '../schema/shape.js';
import { isPlaceholderPosition, type Position } from './placeholder.js';
import { isBlankText } from './text.js';

export function adviseOnStreet(street: string, warn: Warn): void {
  if (/(str|pl)\.|str(\s|$)/i.test(street))
    warn('spelling', says`looks abbreviated, so a street index may not find it`);
}

export function adviseOnHouseNumber(houseNumber: string, warn: Warn): void {
  if (/\s/.test(houseNumber)) warn('spelling', says`has a space, so a street index may not find it`);
}

interface Address {
  postalCode?: string;
  city?: string;
  cityDistrict?: string;
  country?: string;
}

export function adviseOnAddress({ postalCode, country }: Address, warn: Warn): void {
  if (country === 'DE' && postalCode !== undefined && !/^(?!00|99999)\d{5}$/.test(postalCode)) {
    warn('inconsistent', says`is not a German postal code of five digits`, 'postalCode');
  }
}

/** Within a box around Germany and its waters. */
function isNearGermany(lat: number, lon: number): boolean {
  return lat > 47 && lat < 56 && lon > 3 && lon < 15.5;
}

/** Warns of the position in the field `name` if only swapping its numbers would put it into Germany. */
export function adviseOnSwap({ lat, lon }: Position, warn: Warn, name: string): void {
  if (isNearGermany(lon, lat)) warn('inconsistent', says`looks as if lat and lon were swapped`, name);
}

function namesTown({ postalCode = '', city = '', cityDistrict = '' }: Address): boolean {
  return /[1-9]/.test(postalCode) || !isBlankText(city + cityDistrict);
}

export function adviseOnLocation(
  { coordinate, address = {} }: { coordinate?: Position; address?: Address },
  warn: Warn,
): void {
  if (!coordinate || isPlaceholderPosition(coordinate)) {
    if (!namesTown(address)) warn('incomplete', says`needs a town, a postal code or a real coordinate`);
    return;
  }
  const { lat, lon } = coordinate;
  if ((address.country ?? 'DE') === 'DE' && isNearGermany(lon, lat)) {
    warn('inconsistent', says`looks as if lat and lon were swapped`, 'coordinate');
  } else if (address.country === 'DE' && lat !== lon && !isNearGermany(lat, lon)) {
    warn('inconsistent', says`lies outside Germany, though the country is DE`, 'coordinate');
  }
}
