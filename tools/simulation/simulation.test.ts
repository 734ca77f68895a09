import { afterAll, expect, it } from 'vitest';
import { emptyPglite } from '../testing/pglite.js';
import { seedsUpTo } from '../testing/seeds.js';
import { reportOn } from './explore.js';
import FOUND from './found.json' with { type: 'json' };
import { play } from './play.js';
import { scheduleOf } from './schedule.js';
import { SharedDatabase } from './world/database.js';

const database = new SharedDatabase(await emptyPglite());
afterAll(() => database.close());

it.each(seedsUpTo(100))('schedule %i keeps the rules', async (seed) => {
  const outcome = await play(scheduleOf(seed), database);
  const report = outcome.findings.length > 0 ? await reportOn(seed, outcome, database) : '';
  expect(report).toBe('');
});

it('a seed tells the same story each time, whatever was played before', async () => {
  const stories = [];
  for (const seed of [75, 9, 75]) stories.push((await play(scheduleOf(seed), database)).story);
  expect(stories[0].join('\n')).toMatch(/: offer.* sends to .* sees opened/s);
  expect(stories[2]).toEqual(stories[0]);
  expect(stories[1]).not.toEqual(stories[0]);
});

it.each(Object.entries(FOUND))('the rules hold when %s', async (_, schedule) => {
  const { findings, story } = await play(schedule, database);
  expect(findings, story.join('\n')).toEqual([]);
});
