/**
 * What an {@link Issue} is about. Codes are stable, so branch on them and not on the wording.
 * No release adds a code: a new kind of issue takes the nearest one, and a `detail.id` of its own.
 */
export type IssueCode =
  // The input cannot be read
  | 'invalid-encoding'
  | 'invalid-json'
  | 'duplicate-key'
  | 'too-large'
  | 'too-deep'
  | 'too-many-issues'
  // The content breaks the schema
  | 'missing-field'
  | 'unknown-field'
  | 'wrong-type'
  | 'wrong-format'
  | 'wrong-length'
  | 'unknown-value'
  | 'out-of-range'
  // The payload is meant for something else
  | 'unknown-app'
  | 'unknown-message'
  | 'unsupported-content-type'
  // `read` changed something
  | 'repaired'
  | 'removed'
  | 'renamed'
  | 'assumed-utc'
  | 'legacy-encoding'
  | 'imprecise-number'
  // Valid, but probably wrong
  | 'long-text'
  | 'spelling'
  | 'check-digit'
  | 'incomplete'
  | 'inconsistent'
  | 'duplicate-id'
  | 'placeholder'
  | 'damaged-text'
  // Flows
  | 'duplicate'
  | 'foreign-id'
  | 'wrong-source'
  | 'contradiction'
  | 'out-of-turn'
  | 'ambiguous-reply'
  | 'invalid-state'
  | 'unknown-format'
  // Receiving
  | 'reused-id'
  | 'unknown-sender'
  | 'missing-signature'
  | 'bad-signature'
  | 'handler-failed'
  // A control room's alarms
  | 'expired'
  | 'outdated'
  | 'accepted-twice'
  | 'crossed';

/** What a sentence fills in, such as a limit or the name of a field. It is never a value from the message. */
export type IssueFact = string | number | readonly (string | number)[] | IssueDetail;

/** An issue's `message` as data, from which `@ucri2/german` writes its own sentence. */
export interface IssueDetail {
  /** Names the sentence. A minor release may add ids. */
  id: string;
  [fact: string]: IssueFact;
}

/** A fault or a warning. It never quotes a value from the message, so it is safe to log. */
export interface Issue {
  code: IssueCode;
  /** A JSON Pointer to the place, empty for the whole input. A missing field's path ends in that field. */
  path: string;
  /** What is wanted there, worded to follow the path: "needs a coordinate or an address". */
  message: string;
  /** Keep this when you store an issue, so that `explain` can be exact. Release 1.0.0 does not set it. */
  detail?: IssueDetail;
}

/** What an issue says, in English and as data. */
export type Phrase = Required<Pick<Issue, 'message' | 'detail'>>;

/** Words an issue. A test finds the calls, and wants a German sentence for each `id`. */
export function phrase(id: string, message: string, facts?: Record<string, IssueFact>): Phrase {
  return { message, detail: { id, ...facts } };
}

type Part = string | number | (string | number)[] | Phrase;

/**
 * A short form of {@link phrase}, for the code that is in every app's bundle: says`at most ${max}`. As in
 * gettext, the id is the template, "at most {}", and the facts are numbered. If you reword one, keep the German
 * for the old id, since pinned apps and stored issues still use it.
 */
export function says(texts: TemplateStringsArray, ...parts: Part[]): Phrase {
  let message = texts[0] as string;
  // A repair words several phrases, and `join` would be the slowest step of each.
  const detail: IssueDetail = { id: message };
  parts.forEach((part, index) => {
    const isPhrase = typeof part === 'object' && 'detail' in part;
    detail.id += `{}${texts[index + 1]}`;
    detail[index] = isPhrase ? part.detail : part;
    message +=
      (isPhrase ? part.message : Array.isArray(part) ? part.join(', ') : part) + (texts[index + 1] as string);
  });
  return { message, detail };
}

/** The outcome of checking data from outside. */
export type Result<T> = { ok: true; value: T; warnings: Issue[] } | { ok: false; issues: Issue[] };

export function isRequired(): Phrase {
  return says`is required`;
}

export function mustBe(wanted: string): Phrase {
  return says`must be ${wanted}`;
}

/** A fault with its cause: "must be a date: there is no such day". */
export function because(fault: Phrase, cause: Phrase | undefined): Phrase {
  if (!cause) return fault;
  return says`${fault}: ${cause}`;
}

export function refuse(code: IssueCode, path: string, wording: Phrase): Result<never> {
  return {
    ok: false,
    issues: [{ code, path, ...wording }],
  };
}
