import {
  catalogueEntryFields,
  catalogueRequest,
  catalogueResponse,
  open,
  required,
  Text,
} from '@ucri2/common/internal/typebox';

export const CatalogueRequest = catalogueRequest('Anfrage nach dem Stichwortkatalog');

export const CatalogueResponse = catalogueResponse(
  'Stichwortkatalog',
  'Every incident keyword that a control room uses (Stichwortkatalog).',
  open(
    'CatalogueEntry',
    'One incident keyword. Incidents name it by its abbreviation.',
    {
      ...catalogueEntryFields,
      classificationGroup: required(Text, 'Stichwortgruppe', 'The group to which the keyword belongs.', {
        display: { frame: '({})' },
      }),
    },
    { display: { line: [['abbreviation', 'description', 'classificationGroup']] } },
  ),
);
