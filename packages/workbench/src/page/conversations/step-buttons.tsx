import { appNamed } from '@ucri2/apps/internal';
import type { Message } from '@ucri2/common';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ConversationView } from '../../protocol.js';
import { rulesOf } from '../../rules.js';
import { post } from '../live/api.js';
import { Badge } from '../ui/badge.js';
import { SendDialog } from './send-dialog.js';
import { type OfferedStep, stepsOf } from './steps.js';

interface ReplyProps {
  conversation: ConversationView;
  step: OfferedStep;
  onClose(): void;
}

function Reply({ conversation, step, onClose }: ReplyProps): VNode {
  const [{ schemaId, message: draft }] = useState(step.draft);
  const [text, setText] = useState(JSON.stringify(draft, null, 2));
  const { id, state } = conversation;
  const flow = rulesOf(conversation)?.flow;
  return (
    <SendDialog
      title={step.label}
      kind={appNamed(conversation)?.app.messages[schemaId] as Message}
      text={text}
      setText={setText}
      check={(message) => flow?.apply(state, message, { schemaId })}
      send={async (message) => (await post(`conversations/${id}/replies`, { schemaId, message })).failure}
      onClose={onClose}
    />
  );
}

/** A button for each step that the state allows. A resource request has a row for each resource. */
export function StepButtons({ conversation }: { conversation: ConversationView }): VNode {
  const [taken, setTaken] = useState<OfferedStep>();
  const steps = useMemo(() => stepsOf(conversation), [conversation]);
  const rows = conversation.state.requests ?? [{ resourceRequestId: undefined, status: '' }];

  return (
    <>
      {rows.map(({ resourceRequestId, status }) => {
        const own = steps.filter((step) => step.resourceRequestId === resourceRequestId);
        const resource = conversation.opening.requestedResources?.find(
          (each) => each.resourceRequestId === resourceRequestId,
        );
        if (own.length === 0 && !status) return null;
        return (
          <fieldset key={resourceRequestId} class="toolbar" aria-label="Steps">
            {own.map((step, index) => (
              <button
                key={step.label}
                type="button"
                class={index === 0 ? 'primary' : ''}
                onClick={() => setTaken(step)}
              >
                {step.label}
              </button>
            ))}
            {status && (
              <span class="quiet">
                {resource?.resourceName} <code>{resourceRequestId}</code> <Badge status={status} />
              </span>
            )}
          </fieldset>
        );
      })}
      {taken && <Reply conversation={conversation} step={taken} onClose={() => setTaken(undefined)} />}
    </>
  );
}
