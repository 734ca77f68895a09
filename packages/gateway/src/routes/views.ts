// What the room gives, as the gateway's replies show it: with its own ids, the steps, and German for each issue.
import { findApp } from '@ucri2/apps';
import type { Issue, NextStep } from '@ucri2/common';
import { sortedJson } from '@ucri2/common/internal';
import type { Conversation } from '@ucri2/control-room';
import { explain, type MessageNames } from '@ucri2/german';
import { conversationIdOf, roomIdIn } from '../ids.js';
import { Problem } from '../problem.js';
import { appOf, type Service } from '../service/service.js';

export function issueViews(issues: readonly Issue[], kind?: MessageNames): object[] {
  return issues.map((issue) => ({ ...issue, german: explain(issue, kind) }));
}

/** The gateway's reader gives some of the advice that the room gives too. */
export function withoutRepeats(views: object[]): object[] {
  return [...new Map(views.map((view) => [sortedJson(view), view])).values()];
}

/** Only a receiver has steps, and only in an app that the gateway still runs. */
export function stepsOf(service: Service, conversation: Conversation): NextStep[] {
  const rules = appOf(service, conversation)?.conversation;
  return conversation.role === 'receiver' ? (rules?.nextSteps(conversation.state) ?? []) : [];
}

/** `repairs` are those of the request that this answers. */
export function conversationView(
  service: Service,
  conversation: Conversation,
  repairs: object[] = [],
): object {
  const opening = findApp(conversation.appId, conversation.appVersion)?.conversation?.opening;
  return {
    ...conversation,
    id: conversationIdOf(conversation),
    steps: stepsOf(service, conversation),
    warnings: withoutRepeats([...repairs, ...issueViews(conversation.warnings, opening)]),
  };
}

/** Asks the room for one row more than the page holds, to see whether there is a next one. */
export async function pageOf<Row>(
  { limit = 100, before }: { limit?: number; before?: string },
  list: (page: { limit: number; before: string | undefined }) => Promise<Row[]>,
  idOf: (row: Row) => string,
): Promise<{ rows: Row[]; next: string | undefined }> {
  if (before !== undefined && !roomIdIn(before))
    throw new Problem('invalid-parameter', 'before must be the next of an earlier page.');
  const rows = await list({ limit: limit + 1, before: before && roomIdIn(before) });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { rows: rows.slice(0, limit), next: last && idOf(last) };
}
