import { type Phrase, says } from '../issue/issue.js';
import type { Shape, Warn } from '../schema/shape.js';

const UNSET_ID = /^(0[0-]{31,35}|f[f-]{31,35})$/i;

// The first and last days of date types: Go and .NET (0001, 9999), MySQL (1000), Java (1582), Windows (1601),
// SQL Server (1753, 1900, 2079), Delphi and Excel (1899, 1904) and 32-bit Unix time (1901).
const UNSET_DAY =
  /^(0|1000|1582|1601|1753|1800-01-01|1899-12-3|190[04]-01-01|1901-12-13|2079-06-06|2099|2[1-9]|[3-9])/;

// People were born at the epochs of Unix (1970), DOS and GPS (1980), PostgreSQL (2000) and Apple (2001), but no
// message is that old. A time zone can move an epoch to the day before. 32-bit Unix time ends in 2038.
const UNSET_TIME =
  /^(1[0-8]|19[0-6]|1970|(1979|1999|2000)-12-31|(1980|200[01])-01-01|1980-01-06|2038-01-19.{4}14:07)/;

export function looksUnset(): Phrase {
  return says`looks like a placeholder`;
}

/** Whether an id is the lowest or the highest UUID, which programs write when they have none. */
export function isPlaceholderId(text: string): boolean {
  return UNSET_ID.test(text);
}

export function isPlaceholderDate(date: string): boolean {
  return UNSET_DAY.test(date);
}

export function isPlaceholderTime(timestamp: string): boolean {
  return UNSET_DAY.test(timestamp) || UNSET_TIME.test(timestamp);
}

/** Whether a valid text of this format stands for a value that was never set. */
export function isPlaceholder(text: string, format: Shape['format']): boolean {
  if (format === 'uuid') return isPlaceholderId(text);
  return format === 'date' ? isPlaceholderDate(text) : isPlaceholderTime(text);
}

/** For an id that the schema lets be any text. */
export function adviseOnId(id: string, warn: Warn): void {
  if (isPlaceholderId(id)) warn('placeholder', looksUnset());
}

export interface Position {
  lat: number;
  lon: number;
}

/** One number is zero or at an end of its range, or both are -1. Java's lowest double is just above zero. */
export function isPlaceholderPosition({ lat, lon }: Position): boolean {
  return Math.min(Math.abs(lat % 90), Math.abs(lon % 180)) < 1e-9 || (lat === -1 && lon === -1);
}

export function adviseOnCoordinate(position: Position, warn: Warn): void {
  if (isPlaceholderPosition(position)) warn('placeholder', looksUnset());
  else if (position.lat === position.lon) warn('inconsistent', says`has the same number for lat and lon`);
}
