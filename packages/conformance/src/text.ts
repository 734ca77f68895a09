import type { Issue } from '@ucri2/common';
import { explain, type MessageNames } from '@ucri2/german';

export type Language = 'en' | 'de';

/** The same words in each language. */
export type Text = Record<Language, string>;

export function say(en: string, de: string): Text {
  return { en, de };
}

export function joined(texts: Text[], separator = ' '): Text {
  return say(texts.map(({ en }) => en).join(separator), texts.map(({ de }) => de).join(separator));
}

// These could rewrite a terminal's display or reverse a line, and XML forbids some of them even as references.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu;

/** Makes text from the system under test safe to show on one line, and cuts it to `limit` characters. */
export function foreign(text: string, limit = 200): string {
  const cut = text.length > limit ? `${text.slice(0, limit)}…` : text;
  return cut.replace(UNPRINTABLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The first few issues, each as a sentence. */
export function issuesInWords(issues: readonly Issue[], names?: MessageNames): Text {
  return joined(
    issues
      .slice(0, 5)
      .map((issue) =>
        say(
          `${foreign(`${issue.path} ${issue.message}`.trim(), 500)}.`,
          `${foreign(explain(issue, names), 500)}.`,
        ),
      ),
  );
}
