// The OpenAPI document. The build turns each named object into a component, and adds the apps' messages.
import type { TObject, TSchema } from 'typebox';
import { PROBLEM_STATUS, type ProblemCode } from '../problem.js';
import * as replies from './replies.js';
import * as requests from './requests.js';

interface Operation {
  route: string;
  summary: string;
  query?: TObject;
  body?: TObject;
  needsKey?: true;
  /** The status of a success, with its JSON, or with its media type if it is no JSON. */
  gives: [status: number, content?: TObject | string];
  /** The problems that are its own. */
  refuses?: ProblemCode[];
}

const OPERATIONS: Record<string, Operation> = {
  openConversation: {
    route: 'post /v1/conversations',
    summary: 'Open a conversation, or change one that is running',
    body: requests.OpenRequest,
    needsKey: true,
    gives: [201, replies.Conversation],
    refuses: ['unknown-app', 'invalid-message', 'conflict'],
  },
  listConversations: {
    route: 'get /v1/conversations',
    summary: 'List conversations',
    query: requests.ConversationQuery,
    gives: [200, replies.ConversationPage],
  },
  getConversation: {
    route: 'get /v1/conversations/{id}',
    summary: 'Get a conversation, with what may be done now',
    gives: [200, replies.Conversation],
  },
  listMessages: {
    route: 'get /v1/conversations/{id}/messages',
    summary: 'List the messages of a conversation',
    gives: [200, replies.History],
  },
  takeStep: {
    route: 'post /v1/conversations/{id}/steps',
    summary: "Answer a peer's opening",
    body: requests.StepRequest,
    needsKey: true,
    gives: [200, replies.Conversation],
    refuses: ['step-not-allowed', 'invalid-message'],
  },
  settleConversation: {
    route: 'post /v1/conversations/{id}/settle',
    summary: 'Record what was agreed by phone about an own opening',
    body: requests.SettleRequest,
    needsKey: true,
    gives: [200, replies.Conversation],
    refuses: ['conflict', 'unknown-app'],
  },
  sendText: {
    route: 'post /v1/texts',
    summary: 'Send a text about an incident',
    body: requests.TextRequest,
    needsKey: true,
    gives: [201, replies.QueuedText],
    refuses: ['unknown-app', 'invalid-message'],
  },
  resendMessage: {
    route: 'post /v1/messages/{messageId}/resend',
    summary: 'Send an own message again, under its id',
    body: requests.ResendRequest,
    gives: [204],
    refuses: ['conflict'],
  },
  listEvents: {
    route: 'get /v1/events',
    summary: 'Read the events behind a cursor, or wait for the next one',
    query: requests.EventQuery,
    gives: [200, replies.EventPage],
    refuses: ['unknown-cursor'],
  },
  acknowledgeEvents: {
    route: 'post /v1/events/acknowledge',
    summary: 'Acknowledge every event up to a cursor',
    body: requests.AcknowledgeRequest,
    gives: [204],
    refuses: ['unknown-cursor'],
  },
  listAlarms: {
    route: 'get /v1/alarms',
    summary: 'List the calls to make',
    query: requests.AlarmQuery,
    gives: [200, replies.AlarmPage],
    refuses: ['not-found'],
  },
  getAlarm: {
    route: 'get /v1/alarms/{id}',
    summary: 'Get an alarm as it is now, also a resolved one',
    gives: [200, replies.Alarm],
  },
  resolveAlarm: {
    route: 'post /v1/alarms/{id}/resolve',
    summary: 'Record that a dispatcher has dealt with an alarm',
    body: requests.ResolveRequest,
    gives: [200, replies.Alarm],
  },
  listDeadLetters: {
    route: 'get /v1/dead-letters',
    summary: 'List the dead letters that wait for a look',
    query: requests.PageQuery,
    gives: [200, replies.DeadLetterPage],
  },
  redriveDeadLetter: {
    route: 'post /v1/dead-letters/{id}/redrive',
    summary: 'Verify a dead letter and take it in again',
    gives: [200, replies.Redriven],
    refuses: ['invalid-message', 'broker-unavailable'],
  },
  dismissDeadLetter: { route: 'delete /v1/dead-letters/{id}', summary: 'Delete a dead letter', gives: [204] },
  eraseIncident: {
    route: 'delete /v1/incidents/{sharedIncidentId}',
    summary: 'Delete everything about an incident',
    gives: [200, replies.Erased],
    refuses: ['conflict'],
  },
  listParticipants: {
    route: 'get /v1/participants',
    summary: "Get the broker's registry",
    gives: [200, replies.Registry],
    refuses: ['broker-unavailable'],
  },
  getStatus: { route: 'get /v1/status', summary: 'Get what to alert on', gives: [200, replies.Status] },
  checkLiveness: { route: 'get /livez', summary: 'Check that the process runs', gives: [200, 'text/plain'] },
  checkReadiness: {
    route: 'get /readyz',
    summary: 'Check that this instance can serve requests',
    gives: [200, 'text/plain'],
    refuses: ['database-unavailable', 'stopping'],
  },
  getMetrics: { route: 'get /metrics', summary: 'Get metrics for Prometheus', gives: [200, 'text/plain'] },
  getOpenApi: { route: 'get /openapi.json', summary: 'Get this document', gives: [200, 'application/json'] },
};

const OF_EVERY_CALL: ProblemCode[] = [
  'invalid-parameter',
  'unauthorized',
  'database-unavailable',
  'stopping',
];
const OF_A_BODY: ProblemCode[] = ['invalid-json', 'too-large', 'unsupported-encoding', 'invalid-request'];
const OF_A_KEY: ProblemCode[] = ['idempotency-key-missing', 'gone', 'idempotency-key-reused'];

const KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  required: true,
  description: 'A value of your own for this request, such as a UUID. Keep it when you repeat the request.',
  schema: { type: 'string', minLength: 1, maxLength: 255 },
};

const REPLAYED = {
  'Idempotent-Replayed': {
    description: '`true` if an earlier request with this key has done the work. Otherwise it is missing.',
    schema: { type: 'string' },
  },
};

function parametersOf({ route, query, needsKey }: Operation): object[] {
  const inPath = [...route.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries<TSchema & { description?: string }>(query?.properties ?? {}).map(
    ([name, { description, ...schema }]) => ({ name, in: 'query', description, schema }),
  );
  return [...inPath, ...inQuery, ...(needsKey ? [KEY] : [])];
}

function successOf({ gives: [status, content], needsKey }: Operation): object {
  if (content === undefined) return { [status]: { description: 'Done.' } };
  const byType =
    typeof content === 'string' ? { [content]: {} } : { 'application/json': { schema: content } };
  return { [status]: { description: 'Done.', headers: needsKey && REPLAYED, content: byType } };
}

function problemsOf({ route, body, needsKey, refuses = [] }: Operation): object {
  const codes: ProblemCode[] = [...refuses, 'method-not-allowed'];
  if (route.includes('/v1/')) codes.push(...OF_EVERY_CALL);
  if (route.includes('{')) codes.push('not-found');
  if (body) codes.push(...OF_A_BODY);
  if (needsKey) codes.push(...OF_A_KEY);
  const responses = codes.map((code) => {
    const status = PROBLEM_STATUS[code];
    const description = codes.filter((each) => PROBLEM_STATUS[each] === status).join(', ');
    return [status, { description, content: { 'application/problem+json': { schema: replies.Problem } } }];
  });
  return Object.fromEntries(responses);
}

const paths: Record<string, object> = {};
for (const [operationId, operation] of Object.entries(OPERATIONS)) {
  const { route, summary, body } = operation;
  const [method, path] = route.split(' ') as [string, string];
  const requestBody = body && {
    required: body.required !== undefined,
    content: { 'application/json': { schema: body } },
  };
  paths[path] = {
    ...paths[path],
    [method]: {
      operationId,
      summary,
      security: path.startsWith('/v1/') ? [{ token: [] }] : [],
      parameters: parametersOf(operation),
      requestBody,
      responses: { ...successOf(operation), ...problemsOf(operation) },
    },
  };
}

export const DOCUMENT = {
  openapi: '3.1.0',
  info: {
    title: 'UCRI2 gateway',
    version: '1',
    description:
      'A UCRI2 control room as a service. A later release may add members to any reply, so ignore those that you do not know. ' +
      'A member that is `null` counts as absent, so a required one is then refused. ' +
      'Each kind of message is a component, whose `x-ucri2` names its `appId`, `appVersion` and `schemaId`.',
    license: { name: 'MIT', identifier: 'MIT' },
  },
  // Relative to this document, so that it holds behind any proxy.
  servers: [{ url: '.' }],
  paths,
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
};
