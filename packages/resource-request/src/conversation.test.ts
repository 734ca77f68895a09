import { expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { app, MutualAid } from './index.js';

const example = EXAMPLES.resource_request.resource_request;
const [resource] = example.requestedResources;

it('two entries with one id are one request, which one reply answers', () => {
  const twice = { ...example, requestedResources: [resource, resource] };
  const { state } = MutualAid.accept(MutualAid.start(twice), resource.resourceRequestId);
  expect([state.requests.length, app.conversation.isAnswered(state)]).toEqual([1, true]);
  expect(app.conversation.idsOf(twice)).toEqual([resource.resourceRequestId]);
});
