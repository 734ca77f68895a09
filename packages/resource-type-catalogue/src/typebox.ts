import {
  catalogueEntryFields,
  catalogueRequest,
  catalogueResponse,
  open,
} from '@ucri2/common/internal/typebox';

export const CatalogueRequest = catalogueRequest('Anfrage nach dem Einsatzmitteltyp-Katalog');

export const CatalogueResponse = catalogueResponse(
  'Einsatzmitteltyp-Katalog',
  'Every resource type that a control room uses (Einsatzmitteltyp-Katalog).',
  open(
    'CatalogueEntry',
    'One resource type. Resource requests name it by its description.',
    catalogueEntryFields,
    { display: { line: [['abbreviation', 'description']] } },
  ),
);
