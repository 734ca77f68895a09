import type { VNode } from 'preact';
import type { AlarmView } from '../../protocol.js';
import { useLive } from '../live/api.js';
import { Live, LiveList } from '../live/live-list.js';
import { hrefOf, type Route } from '../live/route.js';
import { Badge } from '../ui/badge.js';
import { SheetView } from '../ui/sheet.js';
import { Time } from '../ui/time.js';
import { ResolveButton, SettleButton } from './after-the-call.js';

function whomToCall({ peer, peerName }: AlarmView): string {
  return peerName ?? peer ?? 'An unknown sender';
}

function row(alarm: AlarmView): VNode {
  const { raisedAt, sheet, conversation, peer, status } = alarm;
  return (
    <>
      <strong>{whomToCall(alarm)}</strong>
      <Time at={raisedAt} />
      <span class="whole wrapped" lang="de">
        {sheet.title}
      </span>
      {conversation?.opening.issue && <span class="whole">{conversation.opening.issue}</span>}
      <span class="quiet">{peer}</span>
      <span class="badges">
        <Badge status={status} />
      </span>
    </>
  );
}

function detail(alarm: AlarmView): VNode {
  const { sheet, status, alarms, raisedAt, conversation, deadLetterId } = alarm;
  return (
    <>
      <header class="heading" aria-live="polite">
        <h2 lang="de">{sheet.title}</h2>
        <Badge status={status} />
        <p class="quiet">
          <bdi>{whomToCall(alarm)}</bdi>: {alarms.join(', ')}, since <Time at={raisedAt} />
        </p>
      </header>
      <div class="toolbar">
        <SettleButton conversation={conversation} />
        <ResolveButton alarm={alarm} />
        {conversation && (
          <a href={hrefOf({ view: 'conversations', id: conversation.id })}>The conversation</a>
        )}
        {deadLetterId && <a href={hrefOf({ view: 'dead-letters', id: deadLetterId })}>The dead letter</a>}
      </div>
      <section class="card">
        <SheetView sheet={sheet} />
      </section>
    </>
  );
}

/** A conversation's alarm that is not resolved yet. */
export function AlarmOf({ conversationId }: { conversationId: string }): VNode | null {
  const { value } = useLive<{ alarms: AlarmView[] }>(`v1/alarms?conversationId=${conversationId}`);
  const alarm = value?.alarms[0];
  if (!alarm) return null;
  return (
    <p class="alert" role="alert">
      <span lang="de">{alarm.sheet.title}</span>{' '}
      <a href={hrefOf({ view: 'alarms', id: alarm.id })}>Show the alarm</a>
    </p>
  );
}

export function Alarms({ route }: { route: Route }): VNode {
  return (
    <LiveList<AlarmView>
      label="Alarms"
      route={route}
      tools={<span class="switch quiet">The calls to make, the open ones first</span>}
      nothing="No alarm."
      row={row}
      detail={() =>
        route.id ? (
          <Live path={`v1/alarms/${route.id}`} show={detail} />
        ) : (
          <div class="empty">
            <h2>Alarms</h2>
            <p>
              An alarm says that the two control rooms may not agree: an answer is late, a message has not
              arrived, or two messages have crossed. A real dispatcher would now phone the other room.
            </p>
            <p>
              It stays listed until you resolve it, or settle its conversation. It is cleared if its cause has
              gone by itself.
            </p>
          </div>
        )
      }
    />
  );
}
