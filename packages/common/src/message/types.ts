import type { Issue, Result } from '../issue/issue.js';
import type { StandardProps } from './standard-schema.js';

export interface BuildOptions {
  /** The time of sending to fill in. The default is the current time. */
  now?: Date | undefined;
  /** Gets each piece of advice on the built message, such as a coordinate that looks swapped. */
  onWarning?: ((issue: Issue) => void) | undefined;
}

/**
 * A building block such as an address. Its functions never change their argument, and you can pass them as
 * callbacks.
 */
export interface Block<T, Input = T> {
  /** Whether every conforming UCRM would accept the value. Never throws. */
  readonly is: (value: unknown) => value is T;
  /** Checks like `is`. Gives every fault, or else advice on what is valid but probably wrong. Never throws. */
  readonly validate: (value: unknown) => Result<T>;
  /**
   * Makes a valid value to send. It fills in the time of sending and, in an opening message, a new id.
   * It writes a `Date` as UTC, and drops an empty optional list that the schema forbids.
   *
   * @throws `ValidationError` for anything else that is wrong.
   */
  readonly build: (input: Input, options?: BuildOptions) => T;
}

/** What an envelope carries. */
export interface Payload {
  appId: string;
  appVersion: string;
  schemaId: string;
  contentType: 'application/json' | 'application/jose';
  /** The message as JSON text. */
  data: string;
}

/**
 * One kind of message of one app. Its functions never change their argument, and you can pass them as
 * callbacks.
 */
export interface Message<
  T = unknown,
  Input = never,
  AppId extends string = string,
  AppVersion extends string = string,
  SchemaId extends string = string,
> extends Block<T, Input> {
  readonly appId: AppId;
  readonly appVersion: AppVersion;
  readonly schemaId: SchemaId;
  /**
   * Reads what a partner has sent: bytes, text or a parsed value. It repairs whatever has one meaning,
   * with a warning. It refuses anything ambiguous, and says why. Never throws.
   */
  readonly read: (input: unknown) => Result<T>;
  /** A copy that is safe to log. It keeps the structure, ids, statuses and the time of sending. */
  readonly redact: (message: unknown) => unknown;
  /**
   * Wraps the message as the payload of an envelope.
   *
   * @throws `ValidationError` if the message is invalid.
   */
  toPayload(this: void, message: T): Payload;
  /** For libraries that take a Standard Schema or a Standard JSON Schema. It is as strict as `validate`. */
  readonly '~standard': StandardProps<T>;
}

/** A message that opens a conversation about an incident. */
export interface IncidentMessage<
  T = unknown,
  Input = never,
  AppId extends string = string,
  AppVersion extends string = string,
  SchemaId extends string = string,
> extends Message<T, Input, AppId, AppVersion, SchemaId> {
  /**
   * Makes a message that passes on `source`, a received message of any app and version. It keeps `sharedIncidentId`
   * and all that it has a place for, sets a new time of sending, and drops the previous sender's `internalId`. Any
   * other member that is left out gives the warning `removed`. Free text stays, and may still name the patient.
   * It guesses nothing, so what is required and not given is an issue. Never throws.
   *
   * @param fields As for `build`. Each replaces the source's whole member, and `undefined` removes it.
   */
  readonly from: (
    source: unknown,
    fields?: { [Name in keyof Input]?: Input[Name] | undefined },
    options?: Pick<BuildOptions, 'now'>,
  ) => Result<T>;
}

/** The side that opens a conversation is its sender; the side that replies is its receiver. */
export type Role = 'sender' | 'receiver';

/** An entry in a participant's `supportedApps`. */
export interface RegistryEntry {
  appId: string;
  appVersion: string;
  unsupportedMessages?: string[];
}

/** Any message of an app, as a union that narrows on `schemaId`. */
export type AppMessage<Messages> = {
  [SchemaId in keyof Messages]: {
    schemaId: SchemaId;
    message: Messages[SchemaId] extends { is: (value: unknown) => value is infer T } ? T : never;
  };
}[keyof Messages];

/** One wire version of one app. `Roles` is `never` if every participant must be able to take both sides. */
export interface App<
  Id extends string = string,
  Version extends string = string,
  Messages = Readonly<Record<string, Message>>,
  Roles extends Role = never,
> {
  readonly id: Id;
  readonly version: Version;
  /** The app's messages by `schemaId`. */
  readonly messages: Messages;
  /** Reads the payload of an envelope as the kind of message that it names. Never throws. */
  readonly read: (payload: unknown) => Result<AppMessage<Messages>>;
  /** The entry for `supportedApps`. With a role, `unsupportedMessages` lists what that side never receives. */
  readonly registryEntry: (role?: Roles) => RegistryEntry;
}
