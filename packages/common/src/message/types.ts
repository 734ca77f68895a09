import type { Issue, Result } from '../issue/issue.js';
import type { StandardProps } from './standard-schema.js';

export interface BuildOptions {
  /** The time to fill in, by default the current one. */
  now?: Date | undefined;
  /** Gets each piece of advice on the built message, such as a coordinate that looks swapped. */
  onWarning?: ((issue: Issue) => void) | undefined;
}

/** A building block such as an address. Its functions work detached and never change their argument. */
export interface Block<T, Input = T> {
  /** Whether every conforming UCRM would accept the value. Never throws. */
  readonly is: (value: unknown) => value is T;
  /** The verdict of `is`, with every fault, or with advice on what is valid but will hurt. Never throws. */
  readonly validate: (value: unknown) => Result<T>;
  /**
   * Makes a valid value to send. It fills in the own timestamp and, where a conversation opens, a new id.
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

/** One kind of message of one app. Its functions work detached and never change their argument. */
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
   * Reads what a partner has sent: bytes, text or a parsed value. What has one meaning is repaired, with a
   * warning; the rest is refused. Never throws.
   */
  readonly read: (input: unknown) => Result<T>;
  /** A copy that is safe to log: the structure, with no values but ids, statuses and the own timestamp. */
  readonly redact: (message: unknown) => unknown;
  /** @throws `ValidationError` if the message is invalid. */
  toPayload(this: void, message: T): Payload;
  /** Standard Schema, as strict as `validate`, and Standard JSON Schema. */
  readonly '~standard': StandardProps<T>;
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

/** One wire version of one app. `Roles` is `never` where the standard allows no one-sided participant. */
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
  /** Reads the payload of an envelope with the message that it names. Never throws. */
  readonly read: (payload: unknown) => Result<AppMessage<Messages>>;
  /** The entry for `supportedApps`. A role adds what is never sent to that side as `unsupportedMessages`. */
  readonly registryEntry: (role?: Roles) => RegistryEntry;
}
