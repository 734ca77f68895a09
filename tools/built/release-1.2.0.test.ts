import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { typeScriptProject } from '../testing/compile.js';
import { runNode } from '../testing/processes.js';
import { fixturesOf, projectPinning } from '../testing/releases.js';

// A program, what it printed with that release, and some of the release's tarballs.
const fixture = (name) => readFileSync(join(fixturesOf('1.2.0'), name), 'utf8');
const APPS = [
  'incident-transfer',
  'incident-transfer-with-patient',
  'patient-transport',
  'notification-text',
];
const current = typeScriptProject();
const oldApps = projectPinning('1.2.0', APPS);
const oldRoom = projectPinning('1.2.0', ['client', 'control-room', 'german']);

/** Makes the pinned apps those of a release that has a further issue code. */
function addIssueCode({ dir }) {
  for (const app of APPS) {
    const dist = join(dir, 'node_modules', '@ucri2', app, 'node_modules', '@ucri2', 'common', 'dist');
    const file = join(dist, 'issue', 'issue.d.ts');
    const [before, after] = readFileSync(file, 'utf8').split('type IssueCode =');
    expect(after).toBeDefined();
    writeFileSync(file, `${before}type IssueCode = 'from-the-future' |${after}`);
  }
}

function expectProgramToWork({ dir, write, compile }) {
  write('program.ts', fixture('program.ts'));
  expect(compile()).toBe('');
  expect(runNode(['program.js'], { cwd: dir })).toEqual({
    status: 0,
    stdout: fixture('program.txt'),
    stderr: '',
  });
}

describe('a handover written against release 1.2.0', () => {
  it('compiles, and prints what it printed then', () => {
    expectProgramToWork(current);
  });

  it("compiles and runs with its apps under today's client, room and German", () => {
    expectProgramToWork(oldApps);
  });

  it('compiles there even if the apps have an issue code that is unknown today', () => {
    addIssueCode(oldApps);
    oldApps.write('program.ts', fixture('program.ts'));
    expect(oldApps.compile()).toBe('');
  });

  // The types of that release take only its own issue codes, so this fails if `IssueCode` grows.
  it("compiles and runs with today's apps under its client, room and German", () => {
    expectProgramToWork(oldRoom);
  });
});

it('the German of release 1.2.0 says something true about issues that came later', () => {
  const program = `import { explain } from '@ucri2/german';
    import { Incident } from '@ucri2/incident-transfer';
    const { sharedIncidentId } = Incident.build({ missionLocation: { address: { street: 'Kiebitzweg' } } });
    const source = { sharedIncidentId, classifications: ['B2'], patients: [] };
    const address = { street: 'Molenweg', postalCode: '6291 AB' };
    const issues = [
      ...Incident.from(source, { missionLocation: { coordinate: { lat: 5.3, lon: 10.6 } } }).warnings,
      ...Incident.from(source, { missionLocation: { address } }).issues,
      ...Incident.read({ appId: 'incident_transfer', data: '{}' }).issues,
    ];
    for (const issue of issues) console.log(explain(issue));`;
  expect(runNode([oldRoom.write('later.js', program)], { cwd: oldRoom.dir }).stdout.split('\n')).toEqual([
    'Stichwortkürzel: Die Angabe ist nicht plausibel; bitte prüfen',
    'Patienten: Eine Angabe wurde beim Einlesen entfernt',
    'Einsatzort, Koordinate: Die Angabe ist nicht plausibel; bitte prüfen',
    'Einsatzort, Adresse, Postleitzahl: Die Angabe hat das falsche Format',
    'Die Angabe hat den falschen Datentyp',
    '',
  ]);
});
