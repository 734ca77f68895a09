import { says } from '../issue/issue.js';
import { isSameUuid } from '../schema/formats.js';
import type { Warn } from '../schema/shape.js';

interface Identified {
  sharedIncidentId: string;
}

export const FOREIGN_REMARK = says`must be the incident's own id`;

/** In the drafts each remark repeats the incident's id, which no schema can demand. */
export function adviseOnRemarks(incident: Identified & { protocolRemarks?: Identified[] }, warn: Warn): void {
  incident.protocolRemarks?.forEach((remark, index) => {
    if (isSameUuid(remark.sharedIncidentId, incident.sharedIncidentId)) return;
    warn('foreign-id', FOREIGN_REMARK, 'protocolRemarks', index, 'sharedIncidentId');
  });
}
