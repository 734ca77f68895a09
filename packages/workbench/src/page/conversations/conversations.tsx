import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ConversationView, KindName, Overview } from '../../protocol.js';
import { rulesOf } from '../../rules.js';
import { SettleButton } from '../alarms/after-the-call.js';
import { AlarmOf } from '../alarms/alarms.js';
import { Live, LiveList } from '../live/live-list.js';
import type { Route } from '../live/route.js';
import { Badge } from '../ui/badge.js';
import { MessageSheet, titleOf } from '../ui/sheet.js';
import { Time } from '../ui/time.js';
import { Compose } from './compose.js';
import { OPENINGS, TEXTS } from './examples.js';
import { StepButtons } from './step-buttons.js';
import { Timeline } from './timeline.js';
import { Welcome } from './welcome.js';

function openingOf(conversation: ConversationView): KindName {
  return rulesOf(conversation)?.opening as KindName;
}

function peerOf({ role, peer }: ConversationView): string {
  return `${role === 'sender' ? 'to' : 'from'} ${peer}`;
}

function awaitsAnswer(conversation: ConversationView): boolean {
  return !conversation.settled && !rulesOf(conversation)?.isAnswered(conversation.state);
}

/** Whether a time has passed. It renders again at that time, since no poll would bring anything new. */
function useHasPassed(time: string | undefined): boolean {
  const [, setCheckedAt] = useState(0);
  const left = Date.parse(time ?? '') - Date.now();
  useEffect(() => {
    if (!(left > 0)) return;
    const timer = setTimeout(() => setCheckedAt(Date.now()), left);
    return () => clearTimeout(timer);
  });
  return left <= 0;
}

/** The status, or those of a request's resources, and what has become of an own opening. */
function Statuses({ conversation }: { conversation: ConversationView }): VNode {
  const { state, answerBy, delivery, settled } = conversation;
  const isUnanswered = awaitsAnswer(conversation);
  const isOverdue = useHasPassed(answerBy) && isUnanswered;
  const statuses = new Set((state.requests ?? [state]).map(({ status }) => status));
  if (isUnanswered && (delivery === 'failed' || delivery === 'unknown')) statuses.add(delivery);
  if (isOverdue) statuses.add('overdue');
  if (settled) {
    statuses.delete('pending');
    statuses.add(`${settled.outcome} by phone`);
  }
  return <>{[...statuses].map((status) => status && <Badge key={status} status={status} />)}</>;
}

function row(conversation: ConversationView): VNode {
  const { opening, openedAt } = conversation;
  return (
    <>
      <strong lang="de">{titleOf(openingOf(conversation))}</strong>
      <Time at={openedAt} />
      {opening.issue && <span class="whole">{opening.issue}</span>}
      <span class="quiet">{peerOf(conversation)}</span>
      <span class="badges">
        <Statuses conversation={conversation} />
      </span>
    </>
  );
}

function Detail({ conversation, overview }: { conversation: ConversationView; overview: Overview }): VNode {
  const { appId, appVersion, peer, opening, answerBy, settled } = conversation;
  const { sharedIncidentId } = opening;
  const kind = openingOf(conversation);
  return (
    <>
      <header class="heading" aria-live="polite">
        <h2 lang="de">{titleOf(kind)}</h2>
        <Statuses conversation={conversation} />
        <p class="quiet">
          {appId} {appVersion}, {peerOf(conversation)}
          {answerBy && awaitsAnswer(conversation) && (
            <>
              . An answer is due by <Time at={answerBy} />
            </>
          )}
        </p>
      </header>
      <AlarmOf conversationId={conversation.id} />
      {conversation.role === 'sender' && (
        <div class="toolbar">
          <SettleButton conversation={conversation} />
          {settled && (
            <span class="quiet note">
              Settled at <Time at={settled.at} />
              {settled.note && `: ${settled.note}`}
            </span>
          )}
        </div>
      )}
      <StepButtons conversation={conversation} />
      <div class="columns">
        <section class="card">
          <MessageSheet kind={kind} message={opening} />
        </section>
        <section class="card">
          <Timeline conversation={conversation} />
          {sharedIncidentId && (
            <div>
              <Compose
                label="Send a text"
                kinds={TEXTS}
                overview={overview}
                about={{ peer, sharedIncidentId }}
              />
            </div>
          )}
        </section>
      </div>
    </>
  );
}

export function Conversations({ route, overview }: { route: Route; overview: Overview }): VNode {
  return (
    <LiveList<ConversationView>
      label="Conversations"
      route={route}
      member="conversations"
      tools={<Compose label="New conversation" kinds={OPENINGS} overview={overview} />}
      nothing="No conversation yet."
      row={row}
      detail={() =>
        route.id ? (
          <Live<ConversationView>
            path={`v1/conversations/${route.id}`}
            show={(conversation) => <Detail conversation={conversation} overview={overview} />}
          />
        ) : (
          <Welcome overview={overview} />
        )
      }
    />
  );
}
