import type { App, ApplyOptions, Result, RulesWithSteps, StartOptions } from '@ucri2/common';
import type { Examples } from './examples/shared.js';
import { CURRENT, DRAFTS, FROM_BROKER } from './list.js';

/** Any app's flow fits this, since TypeScript compares the parameters of methods both ways. */
interface AnyFlow {
  start(opening: unknown, options?: StartOptions): unknown;
  apply(state: unknown, message: unknown, options?: ApplyOptions): Result<unknown>;
  restore(stored: unknown): Result<unknown>;
}

/** Any app, such as an entry of `apps` or one that is chosen at run time. Its messages and states are `unknown`. */
export interface AnyApp extends App {
  /** The rules of its conversations. They are `null` if it has no flow. */
  readonly conversation: (Omit<RulesWithSteps<unknown, unknown>, 'flow'> & { readonly flow: AnyFlow }) | null;
}

/** What one wire version of an app exports, with its examples. */
export interface AppModule {
  app: AnyApp;
  examples: Examples;
  /** A draft has this, for its opening message. */
  upgrade?: (input: unknown) => Result<unknown>;
}

type Entry = readonly [module: { app: object }, examples: { examples: Examples }];

function modulesOf(entries: Entry[]): AppModule[] {
  return entries.map(([module, examples]) => ({ ...module, ...examples }) as AppModule);
}

/** Every app at every wire version, in the order that settles a tie between them: 1.0 before the drafts. */
export const APPS: AppModule[] = modulesOf([...CURRENT, ...FROM_BROKER, ...DRAFTS]);

/** The apps that control rooms send to each other, with the drafts. */
export const ROOM_APPS: AnyApp[] = modulesOf([...CURRENT, ...DRAFTS]).map(({ app }) => app);

export function appNamed({
  appId,
  appVersion,
}: {
  appId: string;
  appVersion: string;
}): AppModule | undefined {
  return APPS.find(({ app }) => app.id === appId && app.version === appVersion);
}
