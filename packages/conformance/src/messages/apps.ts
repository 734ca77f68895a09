import { type AnyApp, apps, findApp } from '@ucri2/apps';
import type { Message, Payload } from '@ucri2/common';
import { hasField } from './invent.js';

/** An app whose opening gets an answer. Only through an answer can the run see what a system has made of a message. */
export interface AnsweredApp extends AnyApp {
  readonly conversation: NonNullable<AnyApp['conversation']>;
}

export const ALL_APPS = apps as readonly AnyApp[];
export const DEFAULT_APP = findApp('incident_transfer') as AnsweredApp;

export function isAnsweredApp(app: AnyApp): app is AnsweredApp {
  return app.conversation !== null;
}

export function isText(app: AnyApp): boolean {
  return !isAnsweredApp(app);
}

/** The message that a room sends of its own accord: the opening, or the text. */
export function openingOf(app: AnyApp): Message {
  return app.conversation?.opening ?? (Object.values(app.messages)[0] as Message);
}

export function isOpeningOf(app: AnyApp, { appId, schemaId }: Pick<Payload, 'appId' | 'schemaId'>): boolean {
  return appId === app.id && schemaId === openingOf(app).schemaId;
}

/** The replies that every sender of an opening must take, in their order. The completion is optional for both sides. */
export function repliesOf(app: AnyApp): Message[] {
  return Object.values(app.messages).filter(
    (kind) => kind !== openingOf(app) && kind.schemaId !== 'completion',
  );
}

export function hasCompletion(app: AnyApp): boolean {
  return Object.values(app.messages).some(({ schemaId }) => schemaId === 'completion');
}

export function opensIncident(app: AnyApp): boolean {
  return isAnsweredApp(app) && hasField(openingOf(app), 'sharedIncidentId');
}

export function kindNamed(appId: string, schemaId: string, appVersion?: string): Message | undefined {
  return Object.values(findApp(appId, appVersion)?.messages ?? {}).find((kind) => kind.schemaId === schemaId);
}
