import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { emptyProject, tarballOf } from '../testing/consumer.js';
import { blocksIn } from '../testing/markdown.js';
import { packageDirs, ROOT } from '../workspace.js';

const [, section] = readFileSync(join(ROOT, 'docs', 'frameworks.md'), 'utf8').split('## Jest');
const { write, install, node } = emptyProject();

it("the manual's recipe lets Jest in a CommonJS project load the packages and play a signed handover", () => {
  write('package.json', { private: true });
  install(...packageDirs().map(tarballOf), .../npm install --save-dev (.*)/.exec(section)[1].split(' '));
  write(
    'handover.test.js',
    `const { createClient } = require('@ucri2/client');
    const { openControlRoom } = require('@ucri2/control-room');
    const german = require('@ucri2/german');
    const { app, Incident } = require('@ucri2/incident-transfer');
    const { startSandbox } = require('@ucri2/sandbox');

    test('a handover', async () => {
      const sandbox = await startSandbox({ partner: true });
      const client = createClient({ ...(await sandbox.addParticipant()), apps: [app] });
      const incident = Incident.build({ missionLocation: { address: { street: 'Reiherdamm', city: 'Uelzen' } } });
      await client.send(Incident, incident, { to: sandbox.partnerOid });
      const stop = new AbortController();
      const heard = [];
      const note = ({ schemaId, issues }) => heard.push(schemaId ?? issues) === 2 && stop.abort();
      await client.listen({ onMessage: note, onDeadLetter: note, signal: stop.signal });
      await sandbox.close();
      expect(heard).toEqual(['acknowledgement', 'completion']);
      expect(german.toText(german.describe({ ...Incident, message: incident }))).toContain('Einsatzort');
      await expect(openControlRoom({})).rejects.toThrow('oid must be');
    }, 100_000);`,
  );
  const jest = () => JSON.parse(node('node_modules/.bin/jest', '--json'));
  expect(jest).toThrow(/import statement outside a module|Must use import/);
  write('jest.config.js', blocksIn(section, 'js')[0]);
  expect(jest()).toMatchObject({ success: true, numPassedTests: 1 });
});
