/** One test case for each cell of a table that has a row for each starting point and a column for each step. */
export function cellsOf(steps, table) {
  return Object.entries(table).flatMap(([from, outcomes]) =>
    outcomes.map((outcome, index) => ({ from, step: steps[index], outcome })),
  );
}
