import { compareInstants } from '@ucri2/common/internal';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ConversationView, ListPage, Moment } from '../../protocol.js';
import { rulesOf } from '../../rules.js';
import { CheckedText } from '../editor/checked-text.js';
import { useLive } from '../live/api.js';
import { Badge } from '../ui/badge.js';
import { Findings, findingsOf } from '../ui/findings.js';
import { MessageSheet, titleOf } from '../ui/sheet.js';
import { Time } from '../ui/time.js';
import { secondAnswers } from './second-answers.js';

const MAX_MOMENTS = 100;

const UNDELIVERED: Record<string, string> = {
  failed: 'This message has not arrived, and the control room has stopped sending it.',
  unknown: 'The recipient has not confirmed this message in time. It may still have arrived.',
};

/** A message's JSON, behind a click. An editor for each message of a long timeline would be slow. */
export function AsJson({ moment: { message, warnings } }: { moment: Moment }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <details onToggle={(event) => setIsOpen(event.currentTarget.open)}>
      <summary>JSON</summary>
      {isOpen && (
        <CheckedText
          label="Message"
          text={JSON.stringify(message, null, 2)}
          findings={findingsOf({ warnings })}
        />
      )}
    </details>
  );
}

export function DeliveryOf({ moment: { delivery, code } }: { moment: Moment }): VNode {
  return (
    <>
      {delivery && <Badge status={delivery} />}
      {code !== undefined && <span class="quiet">code {code}</span>}
    </>
  );
}

/** A conversation's own messages and the texts on its incident, oldest first. */
function useMoments({ id, appId, appVersion, peer, opening }: ConversationView): Moment[] {
  const { value: history } = useLive<{ messages: Moment[] }>(`v1/conversations/${id}/messages`);
  const about = new URLSearchParams({ peer, incident: opening.sharedIncidentId ?? '' });
  const { value: texts } = useLive<ListPage<Moment>>(`texts?${about}`);
  return useMemo(() => {
    const own = history?.messages.map((entry) => ({ ...entry, appId, appVersion })) ?? [];
    return [...own, ...(texts?.items.toReversed() ?? [])].sort((a, b) => compareInstants(a.at, b.at));
  }, [history, texts, appId, appVersion]);
}

export function Timeline({ conversation }: { conversation: ConversationView }): VNode {
  const moments = useMoments(conversation);
  // The opening's sheet stands beside the timeline already.
  const openingId = rulesOf(conversation)?.opening.schemaId;
  const changedOpenings = moments.filter(({ schemaId }) => schemaId === openingId).slice(1);
  const repeats = useMemo(() => secondAnswers(conversation, moments), [conversation, moments]);
  return (
    <ol aria-label="Timeline">
      {moments.length > MAX_MOMENTS && (
        <li class="moment quiet">{moments.length - MAX_MOMENTS} earlier messages are not shown.</li>
      )}
      {moments.slice(-MAX_MOMENTS).map((moment) => (
        <li key={`${moment.at} ${moment.messageId}`} class={`moment ${moment.direction}`}>
          <div class="toolbar">
            {moment.direction === 'in' ? 'Received' : 'Sent'} <Time at={moment.at} />
            <DeliveryOf moment={moment} />
          </div>
          <strong lang="de">{titleOf(moment)}</strong>
          {changedOpenings.includes(moment) && (
            <p class="quiet">Changed: the same id with other content. The sheet shows the newest form.</p>
          )}
          {repeats.includes(moment) && (
            <p class="quiet">A second answer: it has changed nothing, and the first one counts.</p>
          )}
          {UNDELIVERED[moment.delivery ?? ''] && <p class="quiet">{UNDELIVERED[moment.delivery ?? '']}</p>}
          <Findings findings={findingsOf(moment)} />
          {moment.schemaId !== openingId && <MessageSheet kind={moment} message={moment.message} isBrief />}
          <AsJson moment={moment} />
        </li>
      ))}
    </ol>
  );
}
