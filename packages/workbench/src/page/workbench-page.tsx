import { render, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview } from '../protocol.js';
import { Alarms } from './alarms/alarms.js';
import { Conversations } from './conversations/conversations.js';
import { Texts } from './conversations/texts.js';
import { Inspector } from './inspector/inspector.js';
import { useLive } from './live/api.js';
import { hrefOf, useRoute } from './live/route.js';
import { DeadLetters } from './traffic/dead-letters.js';
import { TrafficLog } from './traffic/traffic.js';
import { Badge } from './ui/badge.js';
import { Frame } from './ui/frame.js';
import { Problem } from './ui/problem.js';

const VIEWS = [
  { view: 'conversations', label: 'Conversations', Content: Conversations },
  { view: 'alarms', label: 'Alarms', Content: Alarms },
  { view: 'texts', label: 'Texts', Content: Texts },
  { view: 'dead-letters', label: 'Dead letters', Content: DeadLetters },
  { view: 'traffic', label: 'Traffic', Content: TrafficLog },
  { view: 'inspector', label: 'Inspector' },
];

function WorkbenchPage(): VNode {
  const route = useRoute();
  const { value: overview, failure } = useLive<Overview>('overview');
  // Kept here, so that it outlasts a look at another view.
  const [inspected, setInspected] = useState('');
  // Another broker's traffic is not ours to see.
  const views = VIEWS.filter(({ view }) => view !== 'traffic' || overview?.sandbox);
  const Content = views.find(({ view }) => view === route.view)?.Content;
  const counts: Record<string, number | undefined> = {
    alarms: overview?.alarms,
    'dead-letters': overview?.deadLetters,
  };

  const bar = (
    <>
      <nav class="tabs" aria-label="Views">
        {views.map(({ view, label }) => (
          <a key={view} class="tab" href={hrefOf({ view })} aria-current={view === route.view && 'page'}>
            {label}
            {Boolean(counts[view]) && <span class="badge bad">{counts[view]}</span>}
          </a>
        ))}
      </nav>
      {overview && (
        <p class="identity">
          {overview.sandbox?.isStarting && <span class="badge wary">broker is starting</span>}
          <span class="quiet">Control room</span> <code>{overview.oid}</code>
          <Badge status={overview.isConnected && !failure ? 'connected' : 'offline'} />
        </p>
      )}
    </>
  );

  return (
    <Frame name="workbench" bar={bar}>
      <Problem
        failure={failure ?? (overview?.problem ? { error: `A moment ago: ${overview.problem}` } : undefined)}
      />
      {Content && overview && <Content route={route} overview={overview} />}
      {route.view === 'inspector' && <Inspector text={inspected} setText={setInspected} />}
    </Frame>
  );
}

render(<WorkbenchPage />, document.body);
