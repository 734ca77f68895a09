import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { post } from '../live/api.js';
import { Problem } from '../ui/problem.js';

const FAULTS: { label: string; name: string; argument?: unknown; effect: string }[] = [
  { label: 'Duplicate', name: 'duplicate', effect: 'The next message is delivered twice.' },
  {
    label: 'Reorder',
    name: 'reorder',
    effect: 'The next message is delivered after the one that follows it.',
  },
  { label: 'Fail a delivery', name: 'failDelivery', effect: 'The next message is dropped with status 502.' },
  {
    label: 'Lose a reply to send',
    name: 'dropReply',
    argument: 'send',
    effect: 'The next send works, but gets no reply.',
  },
  {
    label: 'Lose a reply to commit',
    name: 'dropReply',
    argument: 'commit',
    effect: 'The next commit works, but gets no reply.',
  },
  { label: 'Expire tokens', name: 'expireTokens', effect: 'Every token is invalid from now on.' },
  {
    label: 'Expire messages',
    name: 'expireMessages',
    effect: 'Every waiting message times out with status 504.',
  },
  { label: 'Restart', name: 'restart', effect: 'Waiting messages are lost, and sequence ids begin again.' },
];

/** The switches for the sandbox's faults. */
export function Faults({ isStarting }: { isStarting: boolean }): VNode {
  const [last, setLast] = useState<{ effect: string; failure: Failure | undefined }>();

  async function cause(name: string, argument: unknown, effect: string): Promise<void> {
    setLast({ effect, failure: (await post(`faults/${name}`, { argument })).failure });
  }

  return (
    <section class="card" aria-label="Faults">
      <h3>Faults</h3>
      <p>
        See how your system copes with a bad day at the broker. A fault hits whoever comes next, the workbench
        too.
      </p>
      <div class="faults">
        <label class="switch">
          <input
            type="checkbox"
            checked={isStarting}
            onChange={({ currentTarget: { checked } }) =>
              cause('starting', checked, checked ? 'The broker is starting.' : 'The broker has started.')
            }
          />
          Still starting
        </label>
        <span class="quiet">While this is on, every send is refused with code 470.</span>
        {FAULTS.flatMap(({ label, name, argument, effect }) => [
          <button key={label} type="button" onClick={() => cause(name, argument, effect)}>
            {label}
          </button>,
          <span key={effect} class="quiet">
            {effect}
          </span>,
        ])}
      </div>
      <p role="status">{last && !last.failure && <strong>Done. {last.effect}</strong>}</p>
      <Problem failure={last?.failure} />
    </section>
  );
}
