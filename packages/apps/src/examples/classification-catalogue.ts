import { type Examples, request } from './shared.js';

export const examples: Examples = {
  request,
  response: {
    ...request,
    catalogueVersion: '2026-04',
    catalogue: [
      {
        abbreviation: 'RD1',
        description: 'Notfall ohne Notärztin oder Notarzt',
        classificationGroup: 'Rettungsdienst',
      },
    ],
  },
};

/** What the sandbox's partner answers with. */
export const partnerCatalogue = [
  { abbreviation: 'B2', description: 'Gebäudebrand', classificationGroup: 'Brandschutz' },
];
