import { appNamed } from '@ucri2/apps/internal';
import type { Message, NextStep } from '@ucri2/common';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ConversationView } from '../../protocol.js';
import { rulesOf } from '../../rules.js';
import { post } from '../live/api.js';
import { Badge } from '../ui/badge.js';
import { draftOf } from './draft.js';
import { SendDialog } from './send-dialog.js';

interface ReplyProps {
  conversation: ConversationView;
  step: NextStep;
  onClose(): void;
}

function labelOf({ step }: NextStep): string {
  return step.charAt(0).toUpperCase() + step.slice(1);
}

function Reply({ conversation, step, onClose }: ReplyProps): VNode {
  const { id, state } = conversation;
  const { schemaId } = step;
  const rules = rulesOf(conversation);
  const [text, setText] = useState(() => JSON.stringify(draftOf(conversation, step), null, 2));
  // As it was at the click, so that a colleague's step in the meantime is not overruled.
  const [from] = useState(() => rules?.statusOf(state, step));
  return (
    <SendDialog
      title={labelOf(step)}
      kind={appNamed(conversation)?.app.messages[schemaId] as Message}
      text={text}
      setText={setText}
      check={(message) => rules?.flow.apply(state, message, { schemaId })}
      send={async (fields) =>
        (await post(`v1/conversations/${id}/steps`, { step: step.step, fields, from })).failure
      }
      onClose={onClose}
    />
  );
}

/** A button for each step that the state allows. A resource request has a row for each resource. */
export function StepButtons({ conversation }: { conversation: ConversationView }): VNode {
  const [taken, setTaken] = useState<NextStep>();
  const rows = conversation.state.requests ?? [{ resourceRequestId: undefined, status: '' }];

  return (
    <>
      {rows.map(({ resourceRequestId, status }) => {
        const own = conversation.steps.filter((step) => step.resourceRequestId === resourceRequestId);
        const resource = conversation.opening.requestedResources?.find(
          (each) => each.resourceRequestId === resourceRequestId,
        );
        if (own.length === 0 && !status) return null;
        return (
          <fieldset key={resourceRequestId} class="toolbar" aria-label="Steps">
            {own.map((step, index) => (
              <button
                key={step.step}
                type="button"
                class={index === 0 ? 'primary' : ''}
                onClick={() => setTaken(step)}
              >
                {labelOf(step)}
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
