// A pinned app brings its own copy of these types. The client, the room and German take it through the ones below.
import type { Issue } from '../issue/issue.js';
import type { Message } from './types.js';

/** An issue of any release, whatever its code. */
export interface AnyIssue extends Omit<Issue, 'code'> {
  // biome-ignore lint/suspicious/noExplicitAny: unlike `string`, this also lets a program pass the issue on as an `Issue`
  code: any;
}

export type AnyResult<T> = { ok: true; value: T; warnings: AnyIssue[] } | { ok: false; issues: AnyIssue[] };

/** A kind of message, such as `Incident`, from an app of any release. */
export interface AnyMessage<T = unknown, AppId extends string = string, AppVersion extends string = string>
  extends Omit<Message<T, never, AppId, AppVersion>, 'validate' | 'read' | 'build'> {
  readonly validate: (value: unknown) => AnyResult<T>;
  readonly read: (input: unknown) => AnyResult<T>;
  readonly build: (input: never, options?: AnyBuildOptions) => T;
}

interface AnyBuildOptions {
  now?: Date | undefined;
  onWarning?: ((issue: AnyIssue) => void) | undefined;
}
