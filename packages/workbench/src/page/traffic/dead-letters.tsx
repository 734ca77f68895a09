import type { Issue } from '@ucri2/common';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeadLetterView, Failure } from '../../protocol.js';
import { type Answer, post, remove } from '../live/api.js';
import { LiveList } from '../live/live-list.js';
import { goTo, type Route } from '../live/route.js';
import { sentenceOf } from '../ui/findings.js';
import { Problem } from '../ui/problem.js';
import { Time } from '../ui/time.js';
import { DATA, EnvelopeView } from './envelope-view.js';

const ENVELOPE_FIELD = /^\/(source|destination|signature|messageId|sequenceId|payload)(\/|$)/;
const PAYLOAD_FIELD = /^\/(appId|appVersion|schemaId|contentType|data)$/;

/** A dead letter's issue has its path from the envelope, the payload or the message, whichever was being read. */
function fromEnvelope(issue: Issue): Issue {
  if (ENVELOPE_FIELD.test(issue.path)) return issue;
  return { ...issue, path: (PAYLOAD_FIELD.test(issue.path) ? '/payload' : DATA) + issue.path };
}

/** The envelope is unverified, and may be malformed. */
function senderOf({ envelope }: DeadLetterView): string {
  const { source } = Object(envelope);
  return `from ${typeof source === 'string' ? source : 'an unknown sender'}`;
}

function row(letter: DeadLetterView): VNode {
  const [issue] = letter.issues;
  return (
    <>
      <strong>{issue?.code}</strong>
      <Time at={letter.at} />
      <span class="whole">{issue && sentenceOf(issue)}</span>
      <span class="quiet">{senderOf(letter)}</span>
    </>
  );
}

function Detail({ letter, onGone }: { letter: DeadLetterView; onGone(): void }): VNode {
  const [failure, setFailure] = useState<Failure>();
  const path = `v1/dead-letters/${letter.id}`;

  async function act(request: Promise<Answer<unknown>>): Promise<void> {
    const answer = await request;
    setFailure(answer.failure);
    if (!answer.value) return;
    onGone();
    goTo({ view: 'dead-letters' });
  }

  return (
    <>
      <header class="heading">
        <h2>Dead letter</h2>
        <p class="quiet">
          <bdi>{senderOf(letter)}</bdi>, at <Time at={letter.at} />
        </p>
      </header>
      <div class="toolbar">
        <button type="button" onClick={() => act(post(`${path}/redrive`))}>
          Try again
        </button>
        <button type="button" onClick={() => act(remove(path))}>
          Dismiss
        </button>
      </div>
      <Problem failure={failure} />
      <EnvelopeView text={JSON.stringify(letter.envelope)} issues={letter.issues.map(fromEnvelope)} />
    </>
  );
}

export function DeadLetters({ route }: { route: Route }): VNode {
  // The gateway lists its letters but gives no single one, and new ones may push this one off the page.
  const [seen] = useState(() => new Map<string | undefined, DeadLetterView>());

  function detail(letters: DeadLetterView[] | undefined): VNode | undefined {
    const letter = letters?.find(({ id }) => id === route.id) ?? seen.get(route.id);
    if (letter) {
      seen.set(letter.id, letter);
      return <Detail letter={letter} onGone={() => seen.delete(letter.id)} />;
    }
    if (route.id) return letters && <p class="quiet">This letter is gone, or on another page of the list.</p>;
    return (
      <div class="empty">
        <h2>Dead letters</h2>
        <p>
          The broker has delivered these messages, but the control room could not verify, read or match them.
          A wrong signature ends here, and so does a reply to an unknown incident.
        </p>
      </div>
    );
  }

  return (
    <LiveList<DeadLetterView>
      label="Dead letters"
      route={route}
      member="deadLetters"
      tools={<span class="switch quiet">Delivered, but not taken in</span>}
      nothing="No dead letter."
      row={row}
      detail={detail}
    />
  );
}
