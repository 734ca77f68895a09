import { MESSAGES } from '../generated.js';
import { lookUp } from '../outlines.js';
import type { Words } from '../sentences/sentences.js';
import { agreed, fieldsNamed, type Place } from './place.js';

export const FLOW_STATUSES: Record<string, string> = {
  pending: 'offen',
  accepted: 'angenommen',
  rejected: 'abgelehnt',
  completed: 'abgeschlossen',
  aborted: 'abgebrochen',
  answered: 'beantwortet',
  assigned: 'bereitgestellt',
  deployed: 'ausgerückt',
};

export function wordsAt({ outlines, owners, ownersAnywhere }: Place, appId: string | undefined): Words {
  const labelIn = (objects: Place['outlines'], name: unknown): string | undefined =>
    agreed(fieldsNamed(String(name), objects).map(({ label }) => label));

  return {
    field: (name) =>
      labelIn(outlines, name) ?? labelIn(owners, name) ?? labelIn(ownersAnywhere, name) ?? String(name),
    value: (value) =>
      agreed(outlines.map(({ words }) => lookUp(words, String(value)))) ??
      lookUp(FLOW_STATUSES, String(value)) ??
      String(value),
    kind(schemaId) {
      const kinds = MESSAGES.filter(
        (each) => each.schemaId === schemaId && each.appId === (appId ?? each.appId),
      );
      return agreed(kinds.map(({ outline }) => outline.title)) ?? String(schemaId);
    },
  };
}
