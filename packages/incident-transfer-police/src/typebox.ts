import { adviseOnBirth, adviseOnPastTime } from '@ucri2/common/internal/app';
import {
  closed,
  dateOfBirth,
  incidentMarks,
  NAMED,
  optional,
  required,
  sceneIncidentFields,
  Text,
  Timestamp,
} from '@ucri2/common/internal/typebox';
import { Coordinate, Person } from '@ucri2/common/typebox';
import { Type } from 'typebox';
import { adviseOnHeading, adviseOnPassengers, adviseOnPositions } from './advice.js';

export { Acknowledgement, Completion } from '@ucri2/common/typebox';

const InvolvedPerson = closed(
  'InvolvedPerson',
  'An accused person or a victim. Mind that `surname` is the given name.',
  {
    ...Person.properties,
    dateOfBirth,
    nationality: optional(Text, 'Staatsangehörigkeit', 'The nationality.'),
  },
  { advice: [adviseOnBirth], display: NAMED },
);

const EnergyStorage = Type.Enum(
  [
    'gasolineTank',
    'dieselTank',
    'compressedNaturalGas',
    'liquidePropaneGas',
    'electricEnergyStorage',
    'hydrogenStorage',
  ],
  { type: 'string' },
);

/** A vehicle sends 255 for a number that it does not know. */
const UNKNOWN_BYTE = { words: { 255: 'unbekannt' } };

const ECallData = closed(
  'ECallData',
  "What a vehicle's emergency call has transmitted.",
  {
    timestamp: required(Timestamp, 'Zeitstempel', 'When the vehicle made the call.', {
      advice: [adviseOnPastTime],
    }),
    automaticActivation: optional(
      Type.Boolean(),
      'Automatische Aktivierung',
      'True if the vehicle called by itself, false if someone pressed the button.',
    ),
    vehicleType: optional(Text, 'Fahrzeugtyp', 'The vehicle class, such as M1 for a car.'),
    vin: optional(Text, 'Fahrzeugkennung', 'The vehicle identification number.'),
    vehiclePropulsionStorageType: optional(
      EnergyStorage,
      'Energiespeicherart',
      'How the vehicle stores energy. The schema allows one value, even for a hybrid.',
      {
        display: {
          words: {
            gasolineTank: 'Benzin',
            dieselTank: 'Diesel',
            compressedNaturalGas: 'Erdgas (CNG)',
            liquidePropaneGas: 'Autogas (LPG)',
            electricEnergyStorage: 'Hochvoltbatterie',
            hydrogenStorage: 'Wasserstoff',
          },
        },
      },
    ),
    vehiclePosition: optional(Coordinate, 'Fahrzeugposition', 'Where the vehicle is.'),
    positionCanBeTrusted: optional(
      Type.Boolean(),
      'Positionsvertrauenswürdigkeit',
      'Whether `vehiclePosition` is reliable.',
    ),
    positionN1: optional(Coordinate, 'Position N1', 'The position before `vehiclePosition`.'),
    positionN2: optional(Coordinate, 'Position N2', 'The position before `positionN1`.'),
    directionOfTravel: optional(
      Type.Integer(),
      'Fahrtrichtung',
      'The last heading in degrees, in steps of two. 255 means unknown.',
      { advice: [adviseOnHeading], display: UNKNOWN_BYTE },
    ),
    numberOfPassengers: optional(
      Type.Integer(),
      'Fahrzeuginsassen',
      'How many people are in the vehicle. 255 means unknown.',
      {
        advice: [adviseOnPassengers],
        display: UNKNOWN_BYTE,
      },
    ),
  },
  { advice: [adviseOnPositions] },
);

export const Incident = closed(
  'Incident',
  'A police incident that another control room is asked to take over.',
  {
    ...sceneIncidentFields,
    accusedPersons: optional(Type.Array(InvolvedPerson), 'Beschuldigte', 'The people who are accused.', {
      display: { rank: 'who', entry: 'Beschuldigter' },
    }),
    victimPersons: optional(
      Type.Array(InvolvedPerson),
      'Betroffene',
      'The people who are affected or harmed.',
      { display: { rank: 'who', entry: 'Betroffener' } },
    ),
    eCallData: optional(ECallData, 'eCall-Daten', "The data of a vehicle's emergency call."),
  },
  incidentMarks('Einsatzübergabe Polizei'),
);
