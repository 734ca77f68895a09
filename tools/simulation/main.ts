import { parseArgs } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { kindOf, reportOn } from './explore.js';
import { play } from './play.js';
import { scheduleOf } from './schedule.js';
import { SharedDatabase } from './world/database.js';

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    // Goes on after a failure, and counts the findings by kind.
    survey: { type: 'boolean', default: false },
  },
});
const [runs, first] = [Number(values.runs), Number(values.seed)];
if (!Number.isSafeInteger(runs) || runs < 1) throw new TypeError('--runs must be a whole number from 1');
if (!Number.isSafeInteger(first)) throw new TypeError('--seed must be a whole number');

const database = new SharedDatabase(new PGlite());
const seedsByKind = new Map<string, number[]>();
let [played, failed] = [0, 0];
for (let seed = first; played < runs && (failed === 0 || values.survey); seed++) {
  const outcome = await play(scheduleOf(seed), database);
  if (++played % 500 === 0) console.log(`${played} schedules played, ${failed} failed`);
  if (outcome.findings.length === 0) continue;
  failed++;
  for (const kind of new Set(outcome.findings.map(kindOf)))
    seedsByKind.set(kind, [...(seedsByKind.get(kind) ?? []), seed]);
  console.log(await reportOn(seed, outcome, database));
}
await database.close();

if (values.survey)
  for (const [kind, seeds] of seedsByKind) console.log(`${seeds.length} × ${kind}: ${seeds.slice(0, 10)}`);
console.log(`${played - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
