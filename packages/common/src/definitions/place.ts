import { Type } from 'typebox';
import { adviseOnAddress, adviseOnLocation, adviseOnStreet } from '../advice/place.js';
import { adviseOnCoordinate } from '../advice/placeholder.js';
import { says } from '../issue/issue.js';
import { respellPostalCode } from '../read/respell-postal-code.js';
import { additionalInformation, DIGITS_ONLY, optional, required, Text, WHERE } from './fields.js';
import { closed } from './objects.js';

export const Address = closed(
  'Address',
  'A postal address.',
  {
    street: required(Text, 'Straße', 'The street name, written out in full.', { advice: [adviseOnStreet] }),
    houseNumber: optional(Text, 'Hausnummer', 'The house number, with no space before a letter.'),
    postalCode: optional(
      Type.String({ pattern: '^[0-9]+$' }),
      'Postleitzahl',
      'The postal code, digits only.',
      {
        wanted: DIGITS_ONLY,
        digits: 5,
        respell: respellPostalCode,
      },
    ),
    city: optional(Text, 'Stadt', 'The town or municipality, without its district.'),
    cityDistrict: optional(
      Text,
      'Ortsteil',
      'The district or village. A street name can occur several times in one municipality.',
      { display: { frame: 'Ortsteil {}' } },
    ),
    state: optional(Text, 'Bundesland', 'The federal state.'),
    country: optional(
      Type.String({ pattern: '^[A-Z]{2}$' }),
      'Land',
      'The ISO 3166-1 alpha-2 code, such as DE.',
      {
        wanted: says`must be a two-letter ISO code in capitals`,
      },
    ),
    additionalInformation,
  },
  {
    advice: [adviseOnAddress],
    display: {
      line: [['street', 'houseNumber'], ['postalCode', 'city'], ['cityDistrict'], ['state'], ['country']],
    },
  },
);

export const Coordinate = closed(
  'Coordinate',
  'A position in WGS 84.',
  {
    lat: required(
      Type.Number({ minimum: -90, maximum: 90 }),
      'Breitengrad',
      'The latitude in degrees north.',
    ),
    lon: required(
      Type.Number({ minimum: -180, maximum: 180 }),
      'Längengrad',
      'The longitude in degrees east.',
    ),
  },
  { advice: [adviseOnCoordinate], display: { line: [['lat'], ['lon']] } },
);

export const MissionObject = closed(
  'MissionObject',
  'A named building or site, such as a school.',
  {
    name: required(Text, 'Objektname', 'What the building or site is called.'),
    additionalInformation,
  },
  { display: { line: [['name']] } },
);

export const Location = closed(
  'Location',
  'A place that a crew can find. It needs a coordinate or an address.',
  {
    coordinate: optional(Coordinate, 'Koordinate', 'The position of the place.'),
    address: optional(Address, 'Adresse', 'The address of the place.', WHERE),
    object: optional(MissionObject, 'Objekt', 'The building or site.', WHERE),
    superiorObject: optional(
      MissionObject,
      'Übergeordnetes Objekt',
      'The larger site of which `object` is part.',
      WHERE,
    ),
    floor: optional(Text, 'Etage', 'The floor.', WHERE),
    room: optional(Text, 'Zimmernummer', 'The room.', WHERE),
    additionalInformation,
  },
  { anyOf: ['coordinate', 'address'], advice: [adviseOnLocation] },
);
