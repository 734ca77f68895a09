import { describe, type Sheet } from '@ucri2/german';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { KindName } from '../../protocol.js';

/** Enough for any real message. A catalogue of thousands of entries would stall the page. */
const MAX_ROWS = 500;

/** The German name of a kind of message. */
export function titleOf({ appId, appVersion, schemaId }: KindName): string {
  return describe({ appId, appVersion, schemaId, message: {} }).title;
}

/** What a timeline tells by itself: the conversation's id, and when a reply was written. */
const KNOWN_IN_TIMELINE = /^\/(sharedIncidentId|requestId|acknowledged(ByDispatcher)?At)$/;

function briefFormOf(sheet: Sheet): Sheet {
  const rows = sheet.sections.flatMap(({ rows }) => rows).filter(({ path }) => !KNOWN_IN_TIMELINE.test(path));
  return { ...sheet, sections: [{ title: '', rows }] };
}

interface Props {
  kind: KindName;
  message: unknown;
  /** For a timeline: one list without headings. */
  isBrief?: boolean;
}

/** A message as a German dispatcher reads it. */
export function MessageSheet({ kind, message, isBrief }: Props): VNode {
  const { appId, appVersion, schemaId } = kind;
  const sheet = useMemo(
    () => describe({ appId, appVersion, schemaId, message }),
    [appId, appVersion, schemaId, message],
  );
  return <SheetView sheet={isBrief ? briefFormOf(sheet) : sheet} />;
}

export function SheetView({ sheet: { title, sections } }: { sheet: Sheet }): VNode {
  let rowsLeft = MAX_ROWS;
  const shown = sections.flatMap((section) => {
    const rows = section.rows.slice(0, Math.max(0, rowsLeft));
    rowsLeft -= section.rows.length;
    return rows.length > 0 ? { ...section, rows } : [];
  });

  return (
    <article class="sheet" lang="de" aria-label={title}>
      {shown.map((section, index) => (
        <section key={index}>
          {section.title && <h3>{section.title}</h3>}
          <dl class="facts">
            {section.rows.map(({ label, text, path }, row) => (
              <div key={row}>
                <dt title={path}>{label}</dt>
                <dd>{text}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
      {rowsLeft < 0 && (
        <p class="quiet" lang="en">
          {-rowsLeft} more rows are not shown.
        </p>
      )}
    </article>
  );
}
