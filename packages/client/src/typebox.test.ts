import { UCRI_CODES } from '@ucri2/client/internal';
import { expect, it } from 'vitest';
import { describeUpstream, readShared } from '#tools/testing/shared.js';
import { compare } from '#tools/upstream/compare.js';
import { normalise } from '#tools/upstream/normalise.js';

const definitions = await import('@ucri2/client/typebox');

// These formats only annotate, in OpenAPI as in JSON Schema.
const ANNOTATION = /^format changed from none to "(binary|base64url|int64)"$/;

describeUpstream('the transport objects', () => {
  const api = readShared('upstream/api/crm/2.0.0/ucrm-client-bundled.json');

  it.each([
    ['SendRequest', 'senderRequest', []],
    ['SentEnvelope', 'senderResponse', []],
    ['ReceiveRequest', 'receiverRequest', []],
    ['ReceivedEnvelope', 'receiverResponseItem', ['/sentDate now required', '/timeout now required']],
    ['CommitRequest', 'messageRef', []],
    ['Participant', 'commParticipant', []],
    ['Info', 'info', []],
  ])('%s is the %s of the OpenAPI file, but for %j', (ours, theirs, known) => {
    const differences = compare(normalise(definitions[ours]), normalise(api.components.schemas[theirs], api));
    const real = differences.filter(({ change }) => !ANNOTATION.test(change));
    expect(real.map(({ path, change }) => `${path} ${change}`)).toEqual(known);
  });

  it("have the standard's error codes", () => {
    expect(UCRI_CODES).toEqual(readShared('upstream/api/crm/2.0.0/ucriErrorCodes.json'));
  });
});
