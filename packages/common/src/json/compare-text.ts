/** Orders by UTF-16 code units, so that no locale changes the outcome. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
