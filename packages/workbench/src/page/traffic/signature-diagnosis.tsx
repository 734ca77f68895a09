import { parse, valueOrThrow } from '@ucri2/common/internal';
import type { Diagnosis } from '@ucri2/sandbox/internal/signature';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Answer, post } from '../live/api.js';
import { Problem } from '../ui/problem.js';

/** The steps that went wrong in the signature of the envelope `text`. */
export function SignatureDiagnosis({ text }: { text: string }): VNode {
  const [answer, setAnswer] = useState<Answer<Diagnosis>>();
  useEffect(() => {
    // A refused body stands as it came, maybe with a byte order mark.
    const envelope = Object(valueOrThrow(parse(text)));
    void post<Diagnosis>('diagnosis', envelope).then(setAnswer);
  }, [text]);
  const expected = answer?.value?.expected;

  return (
    <section class="card diagnosis" aria-label="Why the signature fails">
      <h3>Why the signature fails</h3>
      {answer?.value?.issues.map(({ message }) => (
        <p key={message}>The signature {message}.</p>
      ))}
      {expected && <p>The canonical text is:</p>}
      {expected && <code>{expected.canonicalText}</code>}
      <Problem failure={answer?.failure} />
    </section>
  );
}
