import { answeredAt, type Examples, patient, scene } from './shared.js';

const resourceRequestId = '2026-051247-1';
const vehicle = {
  resourceId: '40-83-2',
  resourceName: 'Rettung Heide 40-83-2',
  resourceType: 'Rettungswagen',
};

export const examples: Examples = {
  resource_request: {
    ...scene,
    patients: [patient],
    requestedResources: [{ resourceRequestId, resourceType: 'Rettungswagen', resourceName: 'RTW' }],
  },
  acknowledgement: { resourceRequestId, acknowledgementStatus: 'accepted', acknowledgedAt: answeredAt },
  resource_acknowledgement: {
    resourceRequestId,
    acknowledgedResources: [vehicle],
    acknowledgedAt: answeredAt,
  },
  resource_deployed: { resourceRequestId, ...vehicle, deployedAt: '2026-05-12T14:05:10Z' },
};
