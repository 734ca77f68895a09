import type { Issue } from '@ucri2/common';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview, TrafficView } from '../../protocol.js';
import { Live, LiveList } from '../live/live-list.js';
import type { Route } from '../live/route.js';
import { Badge } from '../ui/badge.js';
import { Facts } from '../ui/facts.js';
import { Time } from '../ui/time.js';
import { DATA, EnvelopeView } from './envelope-view.js';
import { Faults } from './faults.js';

const SIGNATURES = {
  valid: { badge: 'signed', verdict: "Verified with the sender's registered key" },
  invalid: {
    badge: 'bad signature',
    verdict: 'It does not verify, so a receiver refuses this message.',
  },
  missing: {
    badge: 'signature missing',
    verdict: 'Missing, though the sender must sign. A receiver refuses this message.',
  },
  'not-required': { badge: 'need not sign', verdict: 'None is checked: this sender need not sign.' },
};

function titleOf(traffic: TrafficView): string {
  return traffic.type === 'message'
    ? traffic.envelope.payload.schemaId
    : `${traffic.method} ${traffic.path.replace(/^.*\/v0/, '')}`;
}

function partiesOf(traffic: TrafficView): string {
  if (traffic.envelope) return `${traffic.envelope.source} → ${traffic.envelope.destinations[0]}`;
  return (traffic.type === 'refusal' && traffic.oid) || 'not logged in';
}

function Outcome({ traffic }: { traffic: TrafficView }): VNode {
  if (traffic.isDropped) return <Badge status="dropped" />;
  return <Badge status={traffic.type === 'refusal' ? 'refused' : SIGNATURES[traffic.signature].badge} />;
}

function row(traffic: TrafficView): VNode {
  return (
    <>
      <strong>{titleOf(traffic)}</strong>
      <Time at={traffic.at} />
      <span class="whole">
        {traffic.type === 'message' ? traffic.envelope.payload.appId : traffic.reason}
      </span>
      <span class="quiet">{partiesOf(traffic)}</span>
      <span class="badges">
        <Outcome traffic={traffic} />
      </span>
    </>
  );
}

/** The reasons of a refusal, by their paths from the request's body. */
function issuesOf(traffic: TrafficView): Issue[] {
  if (traffic.type === 'message') return [];
  const isOfMessage = traffic.code === 464 || (traffic.code === 465 && traffic.envelope);
  return traffic.issues.map((issue) => (isOfMessage ? { ...issue, path: DATA + issue.path } : issue));
}

function detail(traffic: TrafficView): VNode {
  const { signature, dialect, envelope } = traffic;
  const refusal = traffic.type === 'refusal' ? traffic : undefined;
  const body = refusal ? refusal.body : JSON.stringify(envelope);
  return (
    <>
      <header class="heading">
        <h2>{titleOf(traffic)}</h2>
        <Outcome traffic={traffic} />
        <p class="quiet">
          {partiesOf(traffic)}, at <Time at={traffic.at} />
        </p>
      </header>
      <section class="card summary">
        <Facts
          facts={{
            Refused: refusal && `HTTP ${refusal.httpStatus}, code ${refusal.code} ${refusal.codeName}`,
            Reason: refusal?.issues.length === 0 && refusal.reason,
            Dropped: traffic.isDropped && 'A fault has destroyed this message. Its recipient never got it.',
            App: envelope && `${envelope.payload.appId} ${envelope.payload.appVersion}`,
            Signature:
              signature && `${SIGNATURES[signature].verdict}${dialect ? `, in the ${dialect} dialect.` : ''}`,
          }}
        />
      </section>
      {body && (
        <EnvelopeView text={body} issues={issuesOf(traffic)} hasBadSignature={signature === 'invalid'} />
      )}
    </>
  );
}

/** Every message and every refused request at the sandbox. */
export function TrafficLog({ route, overview }: { route: Route; overview: Overview }): VNode {
  const [isFiltered, setIsFiltered] = useState(false);
  const tools = (
    <>
      <label class="switch gap">
        <input type="checkbox" checked={isFiltered} onChange={() => setIsFiltered(!isFiltered)} />
        Only failures
      </label>
      <a href="#traffic">Faults</a>
    </>
  );
  return (
    <LiveList<TrafficView>
      label="Traffic"
      route={route}
      query={isFiltered ? { only: 'trouble' } : {}}
      tools={tools}
      nothing={isFiltered ? 'Nothing has failed.' : 'Nothing has been sent yet.'}
      row={row}
      detail={() =>
        route.id ? (
          <Live path={`traffic/${route.id}`} show={detail} />
        ) : (
          <div class="empty">
            <h2>Traffic</h2>
            <p>
              The list shows every message and every refused request at the sandbox. Choose one to see its
              details.
            </p>
            <Faults isStarting={overview.sandbox?.isStarting ?? false} />
          </div>
        )
      }
    />
  );
}
