import type { TArray, TObject, TString } from 'typebox';
import { nonEmpty, required, Text, Uuid, WHAT } from './fields.js';
import { closed } from './objects.js';

/** The request for a catalogue. The catalogues' requests differ only in their German title. */
export function catalogueRequest(title: string): TObject<{ requestId: TString }> {
  return closed(
    'CatalogueRequest',
    "Asks for the whole of a partner's catalogue.",
    {
      requestId: required(Uuid, 'Anfrage-UUID', 'The id that the response will repeat.', {
        fill: 'id',
        safe: true,
      }),
    },
    { schemaId: 'request', sentBy: 'sender', display: { title } },
  );
}

export const catalogueEntryFields = {
  abbreviation: required(Text, 'Kürzel', 'The short form of the entry.', { display: { frame: '{} –' } }),
  description: required(Text, 'Beschreibung', 'The long form of the entry.'),
};

/** The answer to a {@link catalogueRequest}. The catalogues differ only in their entries. */
export function catalogueResponse<Entry extends TObject>(
  title: string,
  description: string,
  entry: Entry,
): TObject<{ requestId: TString; catalogueVersion: TString; catalogue: TArray<Entry> }> {
  const fields = {
    requestId: required(Uuid, 'Anfrage-UUID', 'The id of the request that this answers.', { safe: true }),
    catalogueVersion: required(
      Text,
      'Katalogversion',
      'Tells one edition of the catalogue from another.',
      WHAT,
    ),
    catalogue: required(nonEmpty(entry), 'Katalogeinträge', 'The whole catalogue.', {
      display: { entry: 'Eintrag' },
    }),
  };
  return closed('CatalogueResponse', description, fields, {
    schemaId: 'response',
    sentBy: 'receiver',
    display: { title, heading: 'Katalog' },
  });
}
