import { isDate, isPlaceholderDate } from '@ucri2/common/internal';

/** Below this many months, an age in years says too little. */
const BABY = 24;
const DAY = 86_400_000;

function counted(count: number, one: string, many: string): string {
  return `${String(count).replace('.', ',')} ${count === 1 ? one : many}`;
}

const inYears = (years: number): string => counted(years, 'Jahr', 'Jahre');
const inMonths = (months: number): string => counted(months, 'Monat', 'Monate');

/** An age as the sender has given it, in years. */
export function givenAge(years: number): string {
  if (years === 0) return 'unter 1 Jahr';
  const months = Math.round(years * 12);
  const isBaby = !Number.isInteger(years) && months > 0 && months < BABY;
  return isBaby ? `${inYears(years)} (etwa ${inMonths(months)})` : inYears(years);
}

export interface CountedAge {
  years: number;
  isBaby: boolean;
  text: string;
}

function monthOf(day: string): number {
  return Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7));
}

/** The age on a day. A date of birth that is invalid, a placeholder or still to come gives none. */
export function ageOn(day: string, dateOfBirth: unknown): CountedAge | undefined {
  if (typeof dateOfBirth !== 'string' || !isDate(dateOfBirth)) return undefined;
  if (isPlaceholderDate(dateOfBirth) || dateOfBirth > day) return undefined;
  const isMonthComplete = day.slice(8) >= dateOfBirth.slice(8);
  const months = monthOf(day) - monthOf(dateOfBirth) - (isMonthComplete ? 0 : 1);
  const years = Math.floor(months / 12);
  if (months >= BABY) return { years, isBaby: false, text: inYears(years) };
  const days = (Date.parse(day) - Date.parse(dateOfBirth)) / DAY;
  return { years, isBaby: true, text: months > 0 ? inMonths(months) : counted(days, 'Tag', 'Tage') };
}
