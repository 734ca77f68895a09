import { says, type Warn } from '@ucri2/common/internal/app';

interface Request {
  requestedResources?: { resourceRequestId: string }[];
}

export function adviseOnRequest({ requestedResources }: Request, warn: Warn): void {
  if (!requestedResources)
    warn('incomplete', says`is missing, so nothing is requested`, 'requestedResources');
  const seen = new Set<string>();
  requestedResources?.forEach(({ resourceRequestId }, index) => {
    if (seen.has(resourceRequestId)) {
      const wording = says`repeats an earlier id, so replies cannot tell the two apart`;
      warn('duplicate-id', wording, 'requestedResources', index, 'resourceRequestId');
    }
    seen.add(resourceRequestId);
  });
}
