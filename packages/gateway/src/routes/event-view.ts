import { describeEvent, type MessageNames } from '@ucri2/german';
import type { Service } from '../service/service.js';
import type { StoredEvent } from '../store/events.js';
import { conversationView, issueViews } from './views.js';

export function eventView(service: Service, { cursor, event }: StoredEvent): object {
  const { conversation } = event;
  const kind = 'schemaId' in event ? ({ ...conversation, ...event } as MessageNames) : undefined;
  return {
    cursor,
    ...event,
    ...(conversation && { conversation: conversationView(service, conversation) }),
    ...('warnings' in event && { warnings: issueViews(event.warnings, kind) }),
    ...('issues' in event && { issues: issueViews(event.issues, kind) }),
    sheet: describeEvent(event),
  };
}
