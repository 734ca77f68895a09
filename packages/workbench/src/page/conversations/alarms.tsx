import type { VNode } from 'preact';
import type { AlarmView, ListPage, WithId } from '../../protocol.js';
import { post, useLive } from '../live/api.js';
import { hrefOf, type Route } from '../live/route.js';
import { Live, Split } from '../live/split.js';
import { SheetView } from '../ui/sheet.js';
import { Time } from '../ui/time.js';

type Alarm = WithId<AlarmView>;

function Cause({ alarm: { alarm, isDone } }: { alarm: Alarm }): VNode {
  return <span class={`badge ${isDone ? 'plain' : 'bad'}`}>{isDone ? `${alarm}, done` : alarm}</span>;
}

function row(alarm: Alarm): VNode {
  return (
    <>
      <strong lang="de">{alarm.sheet.title}</strong>
      <Time at={alarm.at} />
      <span class="quiet" />
      <span class="badges">
        <Cause alarm={alarm} />
      </span>
    </>
  );
}

function detail(alarm: Alarm): VNode {
  const { id, sheet, conversationId, deadLetterId, isDone } = alarm;
  return (
    <>
      <header class="heading">
        <h2 lang="de">{sheet.title}</h2>
        <Cause alarm={alarm} />
      </header>
      <div class="toolbar">
        <button type="button" class="primary" disabled={isDone} onClick={() => post(`alarms/${id}/done`)}>
          Done
        </button>
        {conversationId && (
          <a href={hrefOf({ view: 'conversations', id: conversationId })}>The conversation</a>
        )}
        {deadLetterId && <a href={hrefOf({ view: 'dead-letters', id: deadLetterId })}>The dead letter</a>}
      </div>
      <section class="card">
        <SheetView sheet={sheet} />
      </section>
    </>
  );
}

/** A conversation's alarms that are not done yet. */
export function AlarmsOf({ conversationId }: { conversationId: string }): VNode {
  const { value } = useLive<ListPage<Alarm>>(`alarms?conversation=${conversationId}`);
  const open = value?.items.filter(({ isDone }) => !isDone) ?? [];
  return (
    <>
      {open.map(({ id, sheet }) => (
        <p key={id} class="alert" role="alert">
          <span lang="de">{sheet.title}</span> <a href={hrefOf({ view: 'alarms', id })}>Show the alarm</a>
        </p>
      ))}
    </>
  );
}

export function Alarms({ route }: { route: Route }): VNode {
  return (
    <Split<Alarm>
      label="Alarms"
      route={route}
      tools={<span class="switch quiet">When a dispatcher should phone</span>}
      nothing="No alarm."
      row={row}
      detail={() =>
        route.id ? (
          <Live path={`alarms/${route.id}`} show={detail} />
        ) : (
          <div class="empty">
            <h2>Alarms</h2>
            <p>
              An alarm says that the two control rooms may not agree: an answer is late, a message has not
              arrived, or two messages have crossed. A real dispatcher would now phone the other room.
            </p>
          </div>
        )
      }
    />
  );
}
