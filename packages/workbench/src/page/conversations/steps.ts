import { ValidationError } from '@ucri2/common';
import type { ConversationView } from '../../protocol.js';
import { rulesOf } from '../../rules.js';
import { freshExample } from './examples.js';

/** A step that the conversation's state allows now. */
export interface OfferedStep {
  label: string;
  /** The requested resource that it answers, in a resource request. */
  resourceRequestId: string | undefined;
  /** A reply to start from, with the current time. */
  draft(): { schemaId: string; message: unknown };
}

interface Context {
  opening: { pickupTime?: string };
  example(schemaId: string): Record<string, unknown>;
}

type State = ConversationView['state'];
type Fields = (context: Context) => Record<string, unknown>;

/** The steps of all flows, by the name of the flow's function, with the fields that it cannot do without. */
const STEPS: { name: string; label: string; fields?: Fields }[] = [
  { name: 'accept', label: 'Accept' },
  {
    name: 'schedule',
    label: 'Send pickup time',
    fields: ({ opening }) => ({ plannedPickupTime: opening.pickupTime }),
  },
  {
    name: 'assign',
    label: 'Assign a vehicle',
    fields: ({ example }) => ({
      acknowledgedResources: example('resource_acknowledgement').acknowledgedResources,
    }),
  },
  {
    name: 'deploy',
    label: 'Report departure',
    fields: ({ example }) => ({ ...example('resource_deployed'), resourceRequestId: undefined }),
  },
  {
    name: 'respond',
    label: 'Send catalogue',
    fields: ({ example }) => ({ ...example('response'), requestId: undefined }),
  },
  { name: 'complete', label: 'Complete' },
  { name: 'reject', label: 'Reject' },
  { name: 'abort', label: 'Abort' },
];

/** A flow may tolerate a late acceptance or a repeated rejection, but there is no reason to send one. */
function isDecided(step: string, status: string | undefined): boolean {
  return (step === 'accept' && status !== 'pending') || (step === 'reject' && status === 'rejected');
}

function isAllowed({ draft }: OfferedStep): boolean {
  try {
    draft();
    return true;
  } catch (error) {
    if (error instanceof ValidationError) return false;
    throw error;
  }
}

/** The flow itself decides: each step is tried on the state, which it does not change. Only a receiver has steps. */
export function stepsOf(conversation: ConversationView): OfferedStep[] {
  const { role, appId, appVersion, opening, state } = conversation;
  if (role !== 'receiver') return [];
  const flow: Record<string, ((...args: unknown[]) => ReturnType<OfferedStep['draft']>) | undefined> = Object(
    rulesOf(conversation)?.flow,
  );
  const context: Context = {
    opening: Object(opening),
    example: (schemaId) => freshExample({ appId, appVersion, schemaId }),
  };

  function stepsFor(part: State): OfferedStep[] {
    const { resourceRequestId, status = part.status } = part.requests?.[0] ?? {};
    const target = resourceRequestId === undefined ? [] : [resourceRequestId];
    return STEPS.flatMap(({ name, label, fields }): OfferedStep[] => {
      const step = flow[name];
      if (!step || isDecided(name, status)) return [];
      return [{ label, resourceRequestId, draft: () => step(part, ...target, fields?.(context)) }];
    }).filter(isAllowed);
  }
  // A step checks its whole state, so each requested resource gets a state of its own.
  const parts = state.requests?.map((request) => ({ ...state, requests: [request] })) ?? [state];
  return parts.flatMap(stepsFor);
}
