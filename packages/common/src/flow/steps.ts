import { ValidationError } from '../issue/validation-error.js';
import { hasOwnKey } from '../json/json-value.js';
import { oneOf } from '../schema/scalar-fault.js';
import type { FlowStep } from './types.js';

/** A step that the receiver can take now. */
export interface NextStep {
  /** The name of the flow's function, such as `accept`. */
  step: string;
  /** The kind of message that the step sends. */
  schemaId: string;
  /** The resource that the step answers. Only a resource request has it. */
  resourceRequestId?: string;
}

/**
 * A flow's steps as data, for code that serves every app. In a resource request, `fields.resourceRequestId`
 * names the resource.
 */
export interface ConversationSteps<State> {
  /** What the receiver may sensibly do now, with the usual step first and a refusal last. */
  nextSteps(state: State): NextStep[];
  /**
   * Calls the flow's function of that name.
   *
   * @throws `ValidationError` if `step` names no step of this flow, or if the flow refuses it.
   */
  take(state: State, step: string, fields?: object): FlowStep<State, object>;
  /** The status that a step starts from. It is `undefined` if `fields` names no resource of the request. */
  statusOf(state: State, fields?: object): string | undefined;
  /** Whether the step would reject what has been accepted. */
  cancels(state: State, step: string, fields?: object): boolean;
}

/** What has a status of its own: a whole conversation, or one requested resource. */
interface Part {
  status: string;
  resourceRequestId?: string;
}

interface StepRule {
  take(state: never, fields: never): unknown;
  schemaId: string;
  /** The statuses in which the step makes sense. A flow may tolerate it in others, as a late reply. */
  from: string[];
}

/** An entry of `nextSteps` may stand in `fields`, for its resource. An open reply would send its other keys along. */
function withoutNextStep(step: string, fields: Partial<NextStep> | undefined): object | undefined {
  if (fields?.step !== step) return fields;
  const { step: _, schemaId: __, ...others } = fields;
  return others;
}

export function defineSteps<State>(
  rules: Record<string, StepRule>,
  partsOf: (state: State) => Part[],
): ConversationSteps<State> {
  function statusOf(state: State, fields?: Partial<Part>): string | undefined {
    const isMeant = ({ resourceRequestId: id }: Part): boolean =>
      id === undefined || id === fields?.resourceRequestId;
    return partsOf(state).find(isMeant)?.status;
  }

  return {
    nextSteps: (state) =>
      partsOf(state).flatMap(({ status, resourceRequestId }) =>
        Object.entries(rules)
          .filter(([, { from }]) => from.includes(status))
          .map(([step, { schemaId }]) => ({
            step,
            schemaId,
            ...(resourceRequestId !== undefined && { resourceRequestId }),
          })),
      ),
    take(state, step, fields) {
      const rule = typeof step === 'string' && hasOwnKey(rules, step) && rules[step];
      if (!rule)
        throw new ValidationError([{ code: 'unknown-value', path: '/step', ...oneOf(Object.keys(rules)) }]);
      return rule.take(state as never, withoutNextStep(step, fields) as never) as FlowStep<State, object>;
    },
    statusOf,
    cancels(state, step, fields) {
      const status = statusOf(state, fields) ?? 'pending';
      return step === 'reject' && status !== 'pending' && rules.reject?.from.includes(status) === true;
    },
  };
}
