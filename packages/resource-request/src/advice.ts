import { phrase, type Warn } from '@ucri2/common/internal';

interface Request {
  requestedResources?: { resourceRequestId: string }[];
}

export function adviseOnRequest({ requestedResources }: Request, warn: Warn): void {
  if (!requestedResources)
    warn(
      'incomplete',
      phrase('nothing-requested', 'is missing, so nothing is requested'),
      'requestedResources',
    );
  const seen = new Set<string>();
  requestedResources?.forEach(({ resourceRequestId }, index) => {
    if (seen.has(resourceRequestId)) {
      const says = phrase('repeats-id', 'repeats an earlier id, so replies cannot tell the two apart');
      warn('duplicate-id', says, 'requestedResources', index, 'resourceRequestId');
    }
    seen.add(resourceRequestId);
  });
}
