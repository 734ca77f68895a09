import { findApp } from '@ucri2/apps';
import { phrase } from '@ucri2/common/internal';
import type { Conversation, RoomEvent } from '@ucri2/control-room';
import { describeEvent, type MessageNames } from '@ucri2/german';
import { conversationIdOf, lookUp } from '../ids.js';
import type { Service } from '../service/service.js';
import type { StoredEvent } from '../store/events.js';
import { conversationView, issueViews } from './views.js';

/** As in the room, which allows for clocks that differ a little. */
const GRACE_MS = 5000;

async function isUnanswered({ room }: Service, then: Conversation): Promise<boolean> {
  const now = await lookUp(conversationIdOf(then), room.conversation, conversationIdOf);
  return !now || !findApp(now.appId, now.appVersion)?.conversation?.isAnswered(now.state);
}

/** The room has handed this event out in time, but it has then waited in the log while its sender gave up. */
async function withExpiry(
  service: Service,
  { event, isAcknowledged, readAt }: StoredEvent,
): Promise<RoomEvent> {
  if (isAcknowledged || (event.type !== 'opened' && event.type !== 'changed')) return event;
  const { conversation } = event;
  const hasExpired = readAt > Date.parse(conversation.expiresAt ?? '') + GRACE_MS;
  const isMarked = conversation.warnings.some(({ code }) => code === 'expired');
  if (!hasExpired || isMarked || !(await isUnanswered(service, conversation))) return event;

  const wording = phrase(
    'opening-expired',
    'has come after its sender stopped waiting; phone before you send anyone',
  );
  const warnings = [...conversation.warnings, { code: 'expired' as const, path: '', ...wording }];
  // Every other alarm of such an event ranks higher.
  return { ...event, alarm: event.alarm ?? 'expired', conversation: { ...conversation, warnings } };
}

export async function eventView(service: Service, stored: StoredEvent): Promise<object> {
  const event = await withExpiry(service, stored);
  const { conversation } = event;
  const kind = 'schemaId' in event ? ({ ...conversation, ...event } as MessageNames) : undefined;
  return {
    cursor: stored.cursor,
    ...event,
    ...(conversation && { conversation: conversationView(service, conversation) }),
    ...('warnings' in event && { warnings: issueViews(event.warnings, kind) }),
    ...('issues' in event && { issues: issueViews(event.issues, kind) }),
    sheet: describeEvent(event),
  };
}
