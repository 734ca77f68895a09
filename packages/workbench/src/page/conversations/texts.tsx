import type { VNode } from 'preact';
import type { Overview, Text, WithId } from '../../protocol.js';
import { Live, LiveList } from '../live/live-list.js';
import type { Route } from '../live/route.js';
import { Badge } from '../ui/badge.js';
import { Findings, findingsOf } from '../ui/findings.js';
import { MessageSheet, titleOf } from '../ui/sheet.js';
import { Time } from '../ui/time.js';
import { Compose } from './compose.js';
import { TEXTS } from './examples.js';
import { AsJson, DeliveryOf } from './timeline.js';

function peerOf({ direction, peer }: Text): string {
  return `${direction === 'out' ? 'to' : 'from'} ${peer}`;
}

function row(text: Text): VNode {
  return (
    <>
      <strong>{text.message.notifications?.[0]?.message}</strong>
      <Time at={text.at} />
      <span class="quiet">{peerOf(text)}</span>
      <span class="badges">{text.delivery && <Badge status={text.delivery} />}</span>
    </>
  );
}

function detail(text: Text): VNode {
  return (
    <>
      <header class="heading">
        <h2 lang="de">{titleOf(text)}</h2>
        <DeliveryOf moment={text} />
        <p class="quiet">
          {text.appId} {text.appVersion}, {peerOf(text)}
        </p>
      </header>
      <section class="card">
        <Findings findings={findingsOf(text)} />
        <MessageSheet kind={text} message={text.message} />
        <AsJson moment={text} />
      </section>
    </>
  );
}

/** Every text, also one for an incident that no conversation knows. */
export function Texts({ route, overview }: { route: Route; overview: Overview }): VNode {
  return (
    <LiveList<WithId<Text>>
      label="Texts"
      route={route}
      tools={<Compose label="New text" kinds={TEXTS} overview={overview} />}
      nothing="No text yet."
      row={row}
      detail={() =>
        route.id ? (
          <Live path={`texts/${route.id}`} show={detail} />
        ) : (
          <div class="empty">
            <h2>Texts</h2>
            <p>
              A text is a remark on an incident, and needs no answer. It also appears in that incident's
              timeline.
            </p>
          </div>
        )
      }
    />
  );
}
