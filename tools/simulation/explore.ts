import { type Outcome, play } from './play.js';
import { type Schedule, scheduleOf } from './schedule.js';
import type { SharedDatabase } from './world/database.js';

export const kindOf = (finding: string): string => finding.split(':')[0] as string;

/** Takes out one step after the other, for as long as the same kind of finding remains. */
async function shortest(schedule: Schedule, kind: string, database: SharedDatabase): Promise<Schedule> {
  let best = schedule;
  for (let before = Number.POSITIVE_INFINITY; best.steps.length < before; ) {
    before = best.steps.length;
    for (let index = before - 1; index >= 0; index--) {
      const shorter = { ...best, steps: best.steps.toSpliced(index, 1) };
      if ((await play(shorter, database)).findings.map(kindOf).includes(kind)) best = shorter;
    }
  }
  return best;
}

/** The seed, the shortest schedule that still fails, and its story. */
export async function reportOn(
  seed: number,
  { findings }: Outcome,
  database: SharedDatabase,
): Promise<string> {
  const schedule = await shortest(scheduleOf(seed), kindOf(findings[0] as string), database);
  const outcome = await play(schedule, database);
  return [
    `Seed ${seed} fails. To see it again: npm run simulate -- --runs 1 --seed ${seed}`,
    ...new Set(outcome.findings),
    JSON.stringify(schedule),
    ...outcome.story,
  ].join('\n');
}
