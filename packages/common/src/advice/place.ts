import { phrase } from '../issue/issue.js';
import type { Warn } from '../schema/shape.js';

export function adviseOnStreet(street: string, warn: Warn): void {
  if (/(str|pl)\.|str(\s|$)/i.test(street))
    warn('spelling', phrase('abbreviated', 'looks abbreviated, so a street index may not find it'));
}

export function adviseOnHouseNumber(houseNumber: string, warn: Warn): void {
  if (/\s/.test(houseNumber))
    warn('spelling', phrase('space', 'should have no space, so that a street index finds it'));
}

interface Place {
  coordinate?: { lat: number; lon: number };
  address?: { country?: string };
}

export function adviseOnLocation({ coordinate, address }: Place, warn: Warn): void {
  if (!coordinate || (address?.country ?? 'DE') !== 'DE') return;
  const { lat, lon } = coordinate;
  // Germany's bounding box, mirrored: off the Horn of Africa.
  if (lon > 47 && lon < 55.5 && lat > 5.5 && lat < 15.5) {
    warn(
      'inconsistent',
      phrase('swapped', 'looks as if lat and lon were swapped, for a place in Germany'),
      'coordinate',
    );
  }
}
