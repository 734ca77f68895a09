import { catalogueEntryFields, catalogueResponse, open } from '@ucri2/common/internal/typebox';

export { CatalogueRequest } from '@ucri2/common/internal/typebox';

export const CatalogueResponse = catalogueResponse(
  'Every resource type that a control room uses (Einsatzmitteltyp-Katalog).',
  open(
    'CatalogueEntry',
    'One resource type. Resource requests name it by its description.',
    catalogueEntryFields,
  ),
);
