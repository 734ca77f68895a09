import { isOpeningOf } from '../messages/apps.js';
import type { Setting } from './scene.js';

/** Whether the system has done what its role is about: opened a conversation, answered one, or without a role, either. */
export function hasActed({ network: { journal, offers }, role, apps }: Setting): boolean {
  const hasOpened = journal.sends.some(({ envelope }) =>
    apps.some((app) => isOpeningOf(app, envelope.payload)),
  );
  const hasAnswered = offers.all.some(({ answers }) => answers.length > 0);
  if (role === undefined) return hasOpened || hasAnswered;
  return role === 'sender' ? hasOpened : hasAnswered;
}
