import type { Issue, Result } from '../issue/issue.js';

/** The keys of every flow's state. A state is plain JSON, made to be stored. */
export interface FlowState<AppId extends string = string, AppVersion extends string = string> {
  /** The layout of the stored state. Every later release restores it. */
  format: 1;
  appId: AppId;
  appVersion: AppVersion;
  /** The OID of the other control room. */
  peer?: string;
}

export interface StartOptions {
  /** The OID of the other control room. `apply` then refuses any other `source`. */
  peer?: string | undefined;
}

export interface ApplyOptions {
  /** The OID in the envelope's `source`. */
  source?: string | undefined;
  /** The kind of reply. If you leave it out, the reply must fit exactly one kind. */
  schemaId?: string | undefined;
}

/** The outcome of a step that your own control room takes. Store the state, and send the message. */
export interface Step<State, Reply> {
  state: State;
  message: Reply;
}

/** A step as a flow gives it. `app.messages[step.schemaId]` is the kind of its message. */
export interface FlowStep<State, Reply, SchemaId extends string = string> extends Step<State, Reply> {
  schemaId: SchemaId;
  /** The warnings that the other side's `apply` will give for this message. It is absent if there are none. */
  warnings?: Issue[];
}

/** What every flow has. The functions are pure, and both control rooms use the same ones. */
export interface Flow<Opening, State, Initial = State> {
  /**
   * The state after the opening message was sent or received. It does not hold that message.
   *
   * @throws `ValidationError` if the message is invalid.
   */
  readonly start: (opening: Opening, options?: StartOptions) => Initial;
  /**
   * Validates a reply and gives the next state. A repeated reply changes nothing, and warns `duplicate`.
   *
   * @throws `ValidationError` if `state` is not a state of this flow.
   */
  readonly apply: (state: State, message: unknown, options?: ApplyOptions) => Result<State>;
  /** Checks a stored state, given as a value or as JSON text. Never throws. */
  readonly restore: (stored: unknown) => Result<State>;
}
