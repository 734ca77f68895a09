import { messageToShow, takenFor, type Verdict } from '@ucri2/apps/internal';
import type { VNode } from 'preact';
import { Badge } from '../ui/badge.js';
import { MessageSheet, titleOf } from '../ui/sheet.js';

/** What one message is taken for, and what it says. */
export function Report({ verdict: { subject, issues } }: { verdict: Verdict }): VNode {
  return (
    <section class="card">
      <header class="heading" aria-live="polite">
        <h2 lang={subject && 'de'}>{subject ? titleOf(subject.kind) : 'Not a message'}</h2>
        <Badge status={issues.length > 0 ? 'invalid' : 'valid'} />
        <p class="quiet">
          {subject ? takenFor(subject) : 'The list below the text says why.'}
          {Boolean(subject?.envelope?.value.signature) && '. Its signature is not checked here.'}
        </p>
      </header>
      {subject && <MessageSheet kind={subject.kind} message={messageToShow(subject)} />}
    </section>
  );
}
