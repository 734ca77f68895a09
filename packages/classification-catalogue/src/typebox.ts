import {
  catalogueEntryFields,
  catalogueResponse,
  open,
  required,
  Text,
} from '@ucri2/common/internal/typebox';

export { CatalogueRequest } from '@ucri2/common/internal/typebox';

export const CatalogueResponse = catalogueResponse(
  'Every incident keyword that a control room uses (Stichwortkatalog).',
  open('CatalogueEntry', 'One incident keyword. Incidents name it by its abbreviation.', {
    ...catalogueEntryFields,
    classificationGroup: required(Text, 'Stichwortgruppe', 'The group to which the keyword belongs.'),
  }),
);
