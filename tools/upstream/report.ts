import { compare } from './compare.js';
import { normalise } from './normalise.js';
import { DRAFT_COMMITS } from './pins.js';
import { type SchemaSet, versionOf } from './schema-sets.js';

export interface Report {
  lines: string[];
  differences: number;
}

function hasAnyUnder(schemas: SchemaSet, prefix: string): boolean {
  return [...schemas.keys()].some((id) => id.startsWith(`${prefix}/`));
}

/** The largest thing that has no package: a whole app, a version, or one message. */
function unpackaged(id: string, ours: SchemaSet): string {
  const [app = ''] = id.split('/');
  if (!hasAnyUnder(ours, app)) return `no package  app ${app}`;
  return hasAnyUnder(ours, versionOf(id))
    ? `no package  message ${id}`
    : `no package  version ${versionOf(id)}`;
}

export function reportOn(ours: SchemaSet, upstream: SchemaSet): Report {
  const findings: string[] = [];
  const notes = new Set<string>();
  let compared = 0;
  for (const [id, { schema }] of ours) {
    const theirs = upstream.get(id);
    if (theirs) {
      compared++;
      for (const { path, change, breaking } of compare(normalise(schema), normalise(theirs.schema))) {
        findings.push(`${breaking ? 'breaking  ' : 'compatible'}  ${id} ${path || '/'}: ${change}`);
      }
    } else if (versionOf(id) in DRAFT_COMMITS && !hasAnyUnder(upstream, versionOf(id))) {
      // A checkout of today's upstream has no drafts.
      notes.add(`not compared  draft ${versionOf(id)}, which this source does not have`);
    } else {
      findings.push(`breaking    ${id}: message removed`);
    }
  }
  findings.push(
    ...new Set([...upstream.keys()].filter((id) => !ours.has(id)).map((id) => unpackaged(id, ours))),
  );

  const differences = findings.length;
  const verdict =
    differences === 0 ? 'no difference' : `${differences} difference${differences === 1 ? '' : 's'}`;
  return { lines: [...findings, ...notes, `${compared} schemas compared: ${verdict}.`], differences };
}
