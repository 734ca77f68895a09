import { type Examples, request } from './shared.js';

export const examples: Examples = {
  request,
  response: {
    ...request,
    catalogueVersion: '2026-04',
    catalogue: [{ abbreviation: 'RTW', description: 'Rettungswagen' }],
  },
};

/** What the sandbox's partner answers with. */
export const partnerCatalogue = [{ abbreviation: 'RTW', description: 'Rettungswagen' }];
