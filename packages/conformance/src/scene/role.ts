import type { AnyApp } from '@ucri2/apps';
import { isOpeningOf } from '../messages/apps.js';
import { hasAnswer } from './offers.js';
import type { Setting } from './scene.js';

/**
 * Whether the system has done what its role is about: opened a conversation in each app, answered one, or without a
 * role, either. An app in which a receiver does not answer gives a failure anyway.
 */
export function hasActed({ network: { journal, offers }, role, apps }: Setting): boolean {
  const isOpenedIn = (app: AnyApp): boolean =>
    journal.sends.some(({ envelope }) => isOpeningOf(app, envelope.payload));
  if (role === 'sender') return apps.every(isOpenedIn);
  return offers.all.some(hasAnswer) || (role === undefined && apps.some(isOpenedIn));
}
