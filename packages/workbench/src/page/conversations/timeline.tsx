import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Moment } from '../../protocol.js';
import { CheckedText } from '../editor/checked-text.js';
import { Badge } from '../ui/badge.js';
import { Findings, findingsOf } from '../ui/findings.js';
import { Sheet, titleOf } from '../ui/sheet.js';
import { Time } from '../ui/time.js';

const MAX_MOMENTS = 100;

const UNDELIVERED: Record<string, string> = {
  failed: 'The broker has refused this message, or has reported that it cannot deliver it.',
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

interface Props {
  moments: Moment[];
  /** The opening's sheet stands beside the timeline already. */
  openingId: string;
}

export function Timeline({ moments, openingId }: Props): VNode {
  const changes = moments.filter(({ schemaId }) => schemaId === openingId).slice(1);
  return (
    <ol aria-label="Timeline">
      {moments.length > MAX_MOMENTS && (
        <li class="moment quiet">{moments.length - MAX_MOMENTS} earlier messages are not shown.</li>
      )}
      {moments.slice(-MAX_MOMENTS).map((moment) => (
        <li key={`${moment.at} ${moment.messageId}`} class={`moment ${moment.direction}`}>
          <div class="toolbar">
            {moment.direction === 'in' ? 'Received' : 'Sent'} <Time at={moment.at} />
            {moment.delivery && <Badge status={moment.delivery} />}
          </div>
          <strong lang="de">{titleOf(moment)}</strong>
          {changes.includes(moment) && (
            <p class="quiet">Changed: the same id with other content. The sheet shows the newest form.</p>
          )}
          {UNDELIVERED[moment.delivery ?? ''] && <p class="quiet">{UNDELIVERED[moment.delivery ?? '']}</p>}
          <Findings findings={findingsOf(moment)} />
          {moment.schemaId !== openingId && <Sheet kind={moment} message={moment.message} isBrief />}
          <AsJson moment={moment} />
        </li>
      ))}
    </ol>
  );
}
