import { type Issue, mustBe, phrase, type Result, refuse, says } from '../issue/issue.js';
import { neverThrow } from '../issue/never-throw.js';
import { ValidationError, valueOrThrow } from '../issue/validation-error.js';
import { copyJson, isObject, type JsonObject, jsonFault, sortedJson } from '../json/json-value.js';
import type { Block, Message } from '../message/types.js';
import { identifyReply, type Reply } from './identify-reply.js';
import { invalidState } from './invalid-state.js';
import type { ApplyOptions, Flow, FlowState, FlowStep } from './types.js';

type Body<State> = Omit<State, keyof FlowState>;

/** What sets one flow apart from the others. */
export interface FlowRules<Opening, State extends FlowState> {
  opening: Message<Opening>;
  replies: Message[];
  /** The state's own keys before any reply. */
  begin(opening: Opening): Body<State>;
  /** The next state, or `state` itself for a repeated reply. The reply is valid, and a copy to keep. */
  advance(state: State, reply: Reply): State | Issue;
  /** What to say about a reply that has led to `next`, beyond the advice on the reply alone. */
  warningsOn?(reply: Reply, next: State): Issue[];
  /** The state that an earlier release made of the same replies. It is restored as it was stored. */
  formerly?(state: State): State;
  /**
   * Takes an unchecked stored state apart, for `restore` to play its replies again. Gives its own keys
   * before any reply, or nothing if those are faulty.
   */
  rewind(stored: JsonObject): [body: Body<State>, replies: Reply[]] | undefined;
}

export interface FlowEngine<Opening, State> {
  flow: Flow<Opening, State>;
  /**
   * An own step: builds a reply from the caller's `fields` and the step's `fixed` ones, and applies it.
   * `fixed` gets the checked state, and throws if that does not allow the step.
   */
  step<T, SchemaId extends string>(
    state: State,
    kind: Block<T, never> & { schemaId: SchemaId },
    fields: object | undefined,
    fixed: (state: State) => JsonObject,
  ): FlowStep<State, T, SchemaId>;
}

/** Refuses a step unless the state has one of these statuses. */
export function requireStatus({ status }: { status: string }, ...allowed: string[]): void {
  if (allowed.includes(status)) return;
  const wording = phrase('step-needs', `is ${status}, but this step needs ${allowed.join(' or ')}`, {
    status,
    allowed,
  });
  throw new ValidationError([{ code: 'out-of-turn', path: '/status', ...wording }]);
}

/** Not within the limits of one message, which a state that holds several may exceed. */
function parseState(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function defineFlow<Opening, State extends FlowState>(
  rules: FlowRules<Opening, State>,
): FlowEngine<Opening, State> {
  const { appId, appVersion } = rules.opening;

  function create(body: Body<State>, peer: string | undefined): State {
    return { format: 1, appId, appVersion, ...(peer !== undefined && { peer }), ...body } as State;
  }

  function advance(state: State, message: unknown, schemaId: string | undefined): Result<State> {
    const reply = identifyReply(rules.replies, message, schemaId);
    if (!reply.ok) return reply;
    const next = rules.advance(state, copyJson(reply.value));
    if ('code' in next) return { ok: false, issues: [next] };
    const repeated: Issue[] = [{ code: 'duplicate', path: '', ...says`has been applied before` }];
    const warnings =
      next === state ? repeated : [...reply.warnings, ...(rules.warningsOn?.(reply.value, next) ?? [])];
    return { ok: true, value: next, warnings };
  }

  // A state is sound if its own replies lead to it, so the rules of a flow are written only once.
  function replay(stored: unknown): Result<State> {
    const damaged: Result<State> = { ok: false, issues: [invalidState(appId)] };
    if (!isObject(stored) || stored.format === undefined) return damaged;
    if (stored.format !== 1)
      return refuse('unknown-format', '/format', says`must be 1; is it from a later release?`);
    if (stored.appId !== appId) return refuse('unknown-app', '/appId', mustBe(appId));
    if (stored.appVersion !== appVersion) return refuse('unknown-app', '/appVersion', mustBe(appVersion));
    const { peer } = stored;
    const history = rules.rewind(stored);
    if (!history || (peer !== undefined && typeof peer !== 'string')) return damaged;

    let state = create(history[0], peer);
    for (const { schemaId, message } of history[1]) {
      const next = advance(state, message, schemaId);
      if (!next.ok) return damaged;
      state = next.value;
    }
    // A state holds its replies up to four levels down, which must not count against their own nesting.
    if (jsonFault(stored, -4)) return damaged;
    const text = sortedJson(stored);
    const value = [state, rules.formerly?.(state)].find((each) => sortedJson(each) === text);
    return value ? { ok: true, value, warnings: [] } : damaged;
  }

  function apply(state: State, message: unknown, { source, schemaId }: ApplyOptions = {}): Result<State> {
    const { peer } = valueOrThrow(replay(state));
    if (source !== undefined && peer !== undefined && source !== peer) {
      return refuse('wrong-source', '', says`must come from the conversation's peer`);
    }
    return advance(state, message, schemaId);
  }

  return {
    flow: {
      start(opening, options) {
        const peer = options?.peer;
        if (peer !== undefined && typeof peer !== 'string')
          throw new TypeError('peer must be an OID, as text');
        return create(rules.begin(valueOrThrow(rules.opening.validate(opening))), peer);
      },
      apply,
      restore: (stored) => neverThrow(() => replay(typeof stored === 'string' ? parseState(stored) : stored)),
    },
    step(state, kind, fields = {}, fixed) {
      const own = fixed(valueOrThrow(replay(state)));
      if (!isObject(fields)) throw new TypeError('fields must be an object');
      const clash = Object.keys(own).find((name) => fields[name] !== undefined && fields[name] !== own[name]);
      if (clash)
        throw new ValidationError([
          { code: 'contradiction', path: `/${clash}`, ...says`is set by the step` },
        ]);
      const message = kind.build({ ...fields, ...own } as never);
      const { schemaId } = kind;
      const next = advance(state, message, schemaId);
      const warnings = next.ok ? next.warnings : [];
      return { state: valueOrThrow(next), message, schemaId, ...(warnings.length > 0 && { warnings }) };
    },
  };
}
