import { createClient } from '@ucri2/client';
import { Completion, Incident } from '@ucri2/incident-transfer';
import { expect, it, onTestFinished } from 'vitest';
import { invent } from '../../packages/conformance/src/messages/invent.js';
import { startUcri2, ucri2 } from '../testing/command.js';
import { startWorkbench } from '../testing/workbench.js';

const OID = '2.999.1.1';
const STATUSES = { appId: 'transport_layer_messages', appVersion: '1.0' };
const clientAt = (baseUrl) =>
  createClient({ baseUrl, oid: OID, username: OID, password: 'sandbox', apps: [], sendAttempts: 1 });

it('the sandbox lists only what a room receives, and refuses the rest', async () => {
  const sandbox = startUcri2([
    ...['sandbox', '--port', '0', '--room', OID, '2.999.1.2', '2.999.1.22'],
    ...[
      '--apps',
      '2.999.1.2=incident_transfer',
      '--apps',
      '2.999.1.22=patient_transfer,patient-transport@0.1',
    ],
    ...[
      '--unsupported',
      '2.999.1.2=incident_transfer/completion',
      '2.999.1.22=patient_transfer@1.0/incident',
      '2.999.1.22=patient_transport@1.0/incident,patient_transport/incident',
    ],
  ]);
  onTestFinished(sandbox.stop);
  const client = clientAt((await sandbox.printed(/http:\S+/))[0]);
  const send = (kind, to) => client.send(kind, invent(kind, 'usual'), { to });

  expect((await client.participant('2.999.1.22')).supportedApps).toEqual([
    { appId: 'patient_transfer', appVersion: '1.0', unsupportedMessages: ['incident'] },
    { appId: 'patient_transfer', appVersion: '0.1' },
    { appId: 'patient_transport', appVersion: '0.1', unsupportedMessages: ['incident'] },
    STATUSES,
  ]);
  await send(Incident, '2.999.1.2');
  await send(Completion, OID);
  await expect(send(Completion, '2.999.1.2')).rejects.toMatchObject({ code: 468 });
  await expect(send(Incident, '2.999.1.22')).rejects.toMatchObject({ code: 466 });
  expect(sandbox.output.stderr).toBe(
    'ucri2: --unsupported: patient_transport@1.0/incident limits nothing, since 2.999.1.22 does not receive that version.\n',
  );
});

it("the workbench limits the user's rooms and its own", async () => {
  const workbench = await startWorkbench([
    ...['--apps', `${OID}=notification_text`],
    ...['--unsupported', '2.999.100=incident_transfer/completion'],
  ]);
  onTestFinished(workbench.stop);
  const client = clientAt(workbench.account.baseUrl);

  expect((await client.participant(OID)).supportedApps).toEqual([
    { appId: 'notification_text', appVersion: '1.0' },
    STATUSES,
  ]);
  const { supportedApps } = await client.participant(workbench.oid);
  expect(supportedApps.filter((app) => app.unsupportedMessages)).toEqual([
    { appId: 'incident_transfer', appVersion: '1.0', unsupportedMessages: ['completion'] },
  ]);
});

it.each([
  [['--apps', 'incident_transfer'], '--apps must be OID=APP'],
  [['--apps', '2.999.7=incident_transfer'], 'The rooms are: 2.999.1.1, 2.999.1.2'],
  [['--apps', `${OID}=`], '--apps must be OID=APP'],
  [['--apps', `${OID}=incident_transfer@2.0`], 'There is no version 2.0'],
  [['--unsupported', `${OID}=incident_transfer`], '--unsupported must be OID=APP/MESSAGE'],
  [['--unsupported', `${OID}=incident_transfer/response`], 'There is no message response'],
  [
    ['--apps', `${OID}=notification_text`, '--unsupported', `${OID}=incident_transfer/incident`],
    'is not among',
  ],
])('refuses %j before it starts', (flags, message) => {
  expect(ucri2(['sandbox', '--port', '0', ...flags])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
