import { ValidationError } from '../issue/validation-error.js';
import type { Message } from '../message/types.js';
import { invalidState } from './invalid-state.js';
import type { ConversationSteps } from './steps.js';
import type { Flow } from './types.js';

/**
 * What a control room must know of an app in order to track its conversations. It is the app's
 * `conversation`, and has the same shape for every flow. All functions take valid messages and states.
 * An app of release 1.1.0 lacks the members of `ConversationSteps`.
 */
export interface ConversationRules<Opening, State> extends Partial<ConversationSteps<State>> {
  /** The message that opens a conversation. The app's other messages are replies. */
  readonly opening: Message<Opening>;
  readonly flow: Flow<Opening, State>;
  /** The opening's field that says when it was sent, if it has one. */
  readonly sentAtField?: string;
  /**
   * What changes hands, such as `incident`. The same thing, opened in the other direction, hands it back.
   * It is missing where the sender only asks for something.
   */
  readonly handsOver?: string;
  /** What the conversation is about: the id of the incident, or of the lookup. It is in lower case. */
  subjectOf(opening: Opening): string;
  /** The ids by which replies refer to this opening. Equal ids are equal as text. */
  idsOf(opening: Opening): string[];
  /** The one of those ids that a reply names. */
  idOfReply(reply: unknown): string;
  /** The opening with only some of its ids. It is missing where an opening has just one. */
  restrict?(opening: Opening, ids: string[]): Opening;
  /** Whether the sender has an answer to all that it asked. */
  isAnswered(state: State): boolean;
  /** Whether the conversation is over. */
  hasEnded(state: State): boolean;
  /** Whether a reply that the flow has refused tells nothing new, so that the two rooms still agree. */
  tellsNothingNew(state: State, reply: unknown, schemaId: string): boolean;
  /** A time until which the conversation is needed, even if no more messages come. */
  neededUntil?(opening: Opening): string;
}

/** The rules of a conversation with its steps, as every current app has them. */
export type RulesWithSteps<Opening, State> = ConversationRules<Opening, State> & ConversationSteps<State>;

/** An app with the rules of its conversations. They are `null` if it has no flow. */
export type WithConversation<App, Rules> = App & { readonly conversation: Rules };

type Query = (state: unknown, ...more: unknown[]) => unknown;

// Asked about a state that is still JSON text, these would say that a pending emergency is over.
const QUERIES = ['isAnswered', 'hasEnded', 'nextSteps', 'statusOf', 'cancels'] as const;

function refusingOtherStates(appId: string, query: Query): Query {
  return (state, ...more) => {
    if (Object(state).appId === appId) return query(state, ...more);
    throw new ValidationError([invalidState(appId)]);
  };
}

export function withConversation<App extends { id: string }, Rules>(
  app: App,
  rules: Rules,
): WithConversation<App, Rules> {
  if (!rules) return { ...app, conversation: rules };
  const checked = QUERIES.map((name) => [name, refusingOtherStates(app.id, Object(rules)[name])]);
  return { ...app, conversation: { ...rules, ...Object.fromEntries(checked) } };
}

/** The id rules of a flow in which every message holds one UUID under the same key. */
export function identifiedBy<Key extends string>(
  key: Key,
): Pick<ConversationRules<Record<Key, string>, never>, 'subjectOf' | 'idsOf' | 'idOfReply'> {
  const idOf = (message: unknown): string => (message as Record<Key, string>)[key].toLowerCase();
  return { subjectOf: idOf, idsOf: (opening) => [idOf(opening)], idOfReply: idOf };
}
