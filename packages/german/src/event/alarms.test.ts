import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '#tools/workspace.js';
import { describeAlarm, toText } from '../index.js';

const page = readFileSync(join(ROOT, 'docs', 'alarme.md'), 'utf8');
const rows = [...page.matchAll(/^\| (.+) \| .+ \| (.+) \|$/gm)]
  .slice(2)
  .map(([, title, question]) => ({ title, question }));

// Each alarm that the room has, so that a new one cannot be missing from the page.
const types = readFileSync(join(ROOT, 'packages', 'control-room', 'src', 'types.ts'), 'utf8');
const alarms = /type Alarm =(.+?);/s.exec(types)[1].match(/[\w-]+/g);

const at = '2026-05-12T14:04:00.000Z';
const own = { appId: 'incident_transfer', appVersion: '1.0', peer: '2.999.1.2', role: 'sender', opening: {} };
const passedOn = { code: 'crossed', path: '', message: '', detail: { id: 'passed-on', oid: '2.999.1.3' } };
const entries = [
  ...alarms.map((alarm) => ({ alarms: [alarm], delivery: 'failed' })),
  { alarms: ['undelivered'], delivery: 'unknown' },
  ...['accepted', 'withdrawn'].map((outcome) => ({
    alarms: ['crossed'],
    conversation: { ...own, settled: { outcome, at } },
  })),
  { alarms: ['crossed'], conversation: { ...own, warnings: [passedOn] } },
];
const sheetsAt = (status) =>
  entries.map((entry) => describeAlarm({ id: '1', raisedAt: at, status, ...entry }));

describe('the German page for dispatchers', () => {
  it('has a row for each title of a sheet, with the question of that sheet', () => {
    const sheets = sheetsAt('open');
    const titleOf = ({ title }) => title.replace('Bitte anrufen: ', '').split(' – ')[0];
    expect(rows.map(({ title }) => title).sort()).toEqual([...new Set(sheets.map(titleOf))].sort());
    for (const { title, question } of rows)
      expect(toText(sheets.find((sheet) => titleOf(sheet) === title)).replace(/\s+/g, ' ')).toContain(
        `Zu klären: ${question}`,
      );
  });

  it('quotes only what a sheet says', () => {
    const said = ['open', 'cleared', 'resolved']
      .flatMap(sheetsAt)
      .map((sheet) => toText(sheet))
      .join('\n');
    const quoted = page.replace(/\s+/g, ' ').match(/(?<=„).+?(?=“)/g);
    expect(quoted.filter((words) => !said.includes(words))).toEqual([]);
  });
});
