import { nameOf } from '@ucri2/apps/internal';
import type { Participant } from '@ucri2/client';
import type { Message } from '@ucri2/common';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Failure, Overview } from '../../protocol.js';
import { rulesOf } from '../../rules.js';
import { type Answer, get, post } from '../live/api.js';
import { goTo, type Route } from '../live/route.js';
import { DialogButton } from '../ui/form-dialog.js';
import { Problem } from '../ui/problem.js';
import { titleOf } from '../ui/sheet.js';
import { freshExample } from './examples.js';
import { SendDialog } from './send-dialog.js';

const ANSWER_WITHIN_SECONDS = 300;

type Registry = { participants: Participant[] };

interface Props {
  label: string;
  kinds: Message[];
  overview: Overview;
  /** The conversation that a text belongs to. */
  about?: { peer: string; sharedIncidentId: string };
}

/** Opens a conversation or sends a text, and says where the page shows it. */
export async function sendMessage(
  kind: Message,
  message: unknown,
  to: string,
  answerWithin = ANSWER_WITHIN_SECONDS,
): Promise<Answer<Route>> {
  const { appId, appVersion } = kind;
  const [view, { value, failure }] = rulesOf(kind)
    ? [
        'conversations',
        await post<{ id: string }>('v1/conversations', { appId, appVersion, to, answerWithin, message }),
      ]
    : ['texts', await post<{ id: string }>('texts', { to, message })];
  return failure ? { failure } : { value: { view, id: value.id } };
}

function Composer({ label, kinds, overview, about, onClose }: Props & { onClose(): void }): VNode {
  const draftOf = (kind: Message): string =>
    JSON.stringify(
      { ...freshExample(kind), ...(about && { sharedIncidentId: about.sharedIncidentId }) },
      null,
      2,
    );
  const [kind, setKind] = useState(kinds[0] as Message);
  const [text, setText] = useState(() => draftOf(kind));
  const [registry, setRegistry] = useState<Answer<Registry>>();
  const [chosen, setChosen] = useState(about?.peer ?? overview.sandbox?.accounts[0]?.oid);
  const [answerWithin, setAnswerWithin] = useState(String(ANSWER_WITHIN_SECONDS));
  useEffect(() => void get<Registry>('v1/participants').then(setRegistry), []);
  const peers =
    registry?.value?.participants.filter(({ id, type }) => id !== overview.oid && type !== 'ucrm') ?? [];
  const to = chosen ?? '';

  function choose(name: string): void {
    const next = kinds.find((each) => nameOf(each) === name) ?? kind;
    setKind(next);
    setText(draftOf(next));
  }

  async function send(message: unknown): Promise<Failure | undefined> {
    const { value, failure } = await sendMessage(kind, message, to, Number(answerWithin));
    if (value && !about) goTo(value);
    return failure;
  }

  return (
    <SendDialog title={label} kind={kind} text={text} setText={setText} send={send} onClose={onClose}>
      <div class="fields">
        <label class="field">
          Example
          <select value={nameOf(kind)} onChange={(event) => choose(event.currentTarget.value)}>
            {kinds.map((each) => (
              <option key={nameOf(each)} value={nameOf(each)}>
                {titleOf(each)} ({each.appId} {each.appVersion})
              </option>
            ))}
          </select>
        </label>
        <label class="field">
          To
          <select required value={to} onChange={(event) => setChosen(event.currentTarget.value)}>
            {!peers.some(({ id }) => id === to) && (
              <option value={to}>{to || 'Choose a control room'}</option>
            )}
            {peers.map(({ id, systemName, status }) => (
              <option key={id} value={id}>
                {systemName.includes(id) ? systemName : `${systemName} ${id}`} ({status ?? 'unknown'})
              </option>
            ))}
          </select>
        </label>
        {rulesOf(kind) && (
          <label class="field narrow">
            Seconds to answer
            <input
              type="number"
              required
              min={1}
              max={86_400}
              value={answerWithin}
              onInput={(event) => setAnswerWithin(event.currentTarget.value)}
            />
          </label>
        )}
      </div>
      <Problem failure={registry?.failure} />
    </SendDialog>
  );
}

/** A button that opens a conversation or sends a text, from an example. */
export function Compose(props: Props): VNode {
  return <DialogButton label={props.label} dialog={(onClose) => <Composer {...props} onClose={onClose} />} />;
}
