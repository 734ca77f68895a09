import type { TArray, TObject, TString } from 'typebox';
import { nonEmpty, required, Text, Uuid } from './fields.js';
import { closed } from './objects.js';

export const CatalogueRequest = closed(
  'CatalogueRequest',
  "Asks for the whole of a partner's catalogue.",
  {
    requestId: required(Uuid, 'Anfrage-UUID', 'The id that the response will repeat.', {
      fill: 'id',
      safe: true,
    }),
  },
  { schemaId: 'request', sentBy: 'sender' },
);

export const catalogueEntryFields = {
  abbreviation: required(Text, 'Kürzel', 'The short form of the entry.'),
  description: required(Text, 'Beschreibung', 'The long form of the entry.'),
};

/** The answer to a {@link CatalogueRequest}. The catalogues differ only in their entries. */
export function catalogueResponse<Entry extends TObject>(
  description: string,
  entry: Entry,
): TObject<{ requestId: TString; catalogueVersion: TString; catalogue: TArray<Entry> }> {
  const fields = {
    requestId: required(Uuid, 'Anfrage-UUID', 'The id of the request that this answers.', { safe: true }),
    catalogueVersion: required(Text, 'Katalogversion', 'Tells one edition of the catalogue from another.'),
    catalogue: required(nonEmpty(entry), 'Katalogeinträge', 'The whole catalogue.'),
  };
  return closed('CatalogueResponse', description, fields, { schemaId: 'response', sentBy: 'receiver' });
}
