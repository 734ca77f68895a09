// The buttons with which a dispatcher records a phone call.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AlarmView, ConversationView, Failure } from '../../protocol.js';
import { post } from '../live/api.js';
import { DialogButton, FormDialog } from '../ui/form-dialog.js';

const OUTCOMES = {
  accepted: 'Accepted: the other room has taken it',
  withdrawn: 'Withdrawn: this room keeps it, or has called it off',
};

/** It has no `maxLength`, with which a browser would cut a pasted text short without a word. */
function NoteField({ note, setNote }: { note: string; setNote(note: string): void }): VNode {
  return (
    <label class="field">
      Note (optional, up to 2,000 characters)
      <textarea rows={4} value={note} onInput={(event) => setNote(event.currentTarget.value)} />
    </label>
  );
}

function ResolveDialog({ id, onClose }: { id: string; onClose(): void }): VNode {
  const [note, setNote] = useState('');
  async function submit(): Promise<Failure | undefined> {
    return (await post(`v1/alarms/${id}/resolve`, { note: note || undefined })).failure;
  }
  return (
    <FormDialog title="Resolve the alarm" action="Resolve" submit={submit} onClose={onClose}>
      <p>This ends the alarm and changes nothing else. A message that still waits is sent.</p>
      <NoteField note={note} setNote={setNote} />
    </FormDialog>
  );
}

function SettleDialog({ id, onClose }: { id: string; onClose(): void }): VNode {
  const [outcome, setOutcome] = useState<string>();
  const [note, setNote] = useState('');
  // Only an answer that the dispatcher has been told of can be overruled.
  const [contradicted, setContradicted] = useState<string>();
  const [overrules, setOverrules] = useState(false);
  const isContradicted = outcome !== undefined && outcome === contradicted;

  async function submit(): Promise<Failure | undefined> {
    const call = { outcome, note: note || undefined, overrule: isContradicted && overrules };
    const { failure } = await post(`v1/conversations/${id}/settle`, call);
    if (!failure?.issues?.some(({ code }) => code === 'contradiction')) return failure;
    setContradicted(outcome);
    return { error: "Nothing has changed, since the other room's answer says the opposite." };
  }

  return (
    <FormDialog
      title="Settle by phone"
      action="Settle"
      submit={outcome ? submit : undefined}
      onClose={onClose}
    >
      <p>
        What have you agreed? The room then stops sending the opening and waiting for its answer. A copy that
        the broker already has may still arrive.
      </p>
      <fieldset aria-label="Outcome">
        {Object.entries(OUTCOMES).map(([value, label]) => (
          <label key={value} class="switch">
            <input
              type="radio"
              name="outcome"
              checked={value === outcome}
              onChange={() => setOutcome(value)}
            />
            {label}
          </label>
        ))}
      </fieldset>
      <NoteField note={note} setNote={setNote} />
      {isContradicted && (
        <label class="switch">
          <input type="checkbox" checked={overrules} onChange={() => setOverrules(!overrules)} />
          Overrule the other room's answer
        </label>
      )}
    </FormDialog>
  );
}

export function ResolveButton({ alarm: { id, status } }: { alarm: AlarmView }): VNode {
  return (
    <DialogButton
      label="Resolve"
      disabled={status === 'resolved'}
      dialog={(onClose) => <ResolveDialog id={id} onClose={onClose} />}
    />
  );
}

/** Only an own opening can be settled. A peer's has its steps. */
export function SettleButton({ conversation }: { conversation: ConversationView | undefined }): VNode | null {
  if (conversation?.role !== 'sender') return null;
  return (
    <DialogButton
      label="Settle by phone"
      dialog={(onClose) => <SettleDialog id={conversation.id} onClose={onClose} />}
    />
  );
}
