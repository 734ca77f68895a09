import { app, Incident } from '@ucri2/incident-transfer-with-patient';
import { upgrade } from '@ucri2/incident-transfer-with-patient/v0.1';
import { Acknowledgement as OpenReply } from '@ucri2/resource-request';
import { expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { incident } from '#tools/fixtures/samples.js';

const payload = Incident.toPayload(incident(1));
const envelope = { source: '2.999.1', sequenceId: 1, payload };
const oneIssue = (text) => [{ code: 'wrong-type', path: '', message: expect.stringContaining(text) }];

it.each([payload, envelope])('what holds a message gets one issue that leads to app.read (%#)', (wrapper) => {
  const results = [
    Incident.read(wrapper),
    Incident.read(JSON.stringify(wrapper)),
    Incident.validate(wrapper),
    Incident.from(wrapper),
    upgrade(wrapper),
  ];
  for (const { issues } of results) expect(issues).toMatchObject(oneIssue('app.read'));
});

it('app.read asks for the payload of an envelope', () => {
  expect(app.read(envelope).issues).toMatchObject(oneIssue('give the payload'));
});

it('an open message may have such extensions', () => {
  expect(OpenReply.read({ ...EXAMPLES.resource_request.acknowledgement, payload }).ok).toBe(true);
});
