// Correct messages as control rooms write them, with invented people. None may draw a warning. Model-labelled.

const at = (lat, lon) => ({ lat, lon });
const address = (street, houseNumber, postalCode, city, country, more) => ({
  street,
  houseNumber,
  postalCode,
  city,
  country,
  ...more,
});
const insured = (healthInsuranceCompany, insuranceNumber, healthInsuranceCompanyNumber) => ({
  healthInsuranceInformation: { healthInsuranceCompany, insuranceNumber, healthInsuranceCompanyNumber },
});

export const SENT_AT = '2026-07-14T16:20:05+02:00';

/** Each is what has happened, and where. */
export const SCENES = [
  // Towns
  [
    'Brustschmerz seit 20 min, kaltschweißig',
    { address: address('Lindenstraße', '14b', '29525', 'Uelzen', 'DE'), floor: '2. OG links' },
  ],
  [
    'Sturz? Pat. liegt hinter der Tür',
    {
      address: address('Straße des 17. Juni', '135-137', '10623', 'Berlin'),
      coordinate: at(52.5125, 13.3269),
    },
  ],
  [
    'BMA ausgelöst, Linie 4/12',
    { address: address('Straße 614', '7', '12347', 'Berlin'), object: { name: 'Kita "Spatzennest"' } },
  ],
  [
    'RD 1 | hilflose Person | alkoholisiert',
    { address: address('Prager Straße', '2 - 4', '01069', 'Dresden', 'DE') },
  ],
  [
    'Gasgeruch im Keller, ~10 Bewohner',
    { address: address('Dipl.-Ing.-Wehner-Weg', '3', '04109', 'Leipzig') },
  ],
  [
    'Atemnot, SpO2 84%, RR 190/100',
    { address: address('Dr.-Hans-Lorenz-Platz', '1', '50667', 'Köln'), room: 'Zi. 2.10' },
  ],
  [
    'Krampfanfall, Kind 3 J.\r\nFieber 39,8 °C',
    { address: address("Auf'm Hennekamp", '12 a-c', '40225', 'Düsseldorf') },
  ],
  [
    'Rauch aus Halle 3, Fa. Voß & Söhne',
    { address: address('Industriestraße', '5 (Tor 2)', '45141', 'Essen') },
  ],
  [
    'Person im Gleis',
    {
      address: address('Bahnhofsplatz', 'o. Nr.', '28195', 'Bremen'),
      object: { name: 'Hbf', additionalInformation: 'Gleis 7/8' },
    },
  ],
  [
    'Tueroeffnung, Wasser laeuft [Polizei vor Ort]',
    { address: address('Muehlenstrasse', '22 HH', '20359', 'Hamburg') },
  ],
  ['Kellerbrand, niemand im Haus', { address: address('St.-Jürgen-Ring', '40/1', '23560', 'Lübeck') }],
  [
    'Reitunfall, Zufahrt: https://karte.example/p?lat=52.1&lon=9.9',
    { address: { street: 'Feldweg', cityDistrict: 'Klein Escherde' } },
  ],
  [
    'Bewusstlos, Telefonreanimation läuft',
    { address: address('Hauptstraße', '8', '02625', 'Bautzen/Budyšin', 'DE') },
  ],
  // Motorways, railways and rivers
  ['VU, 2 PKW, 1 Person eingeklemmt', { address: address('A 7', 'km 112,5') }],
  ['LKW-Brand auf dem Standstreifen', { address: { street: 'BAB 3 Richtung Würzburg, km 254.0' } }],
  [
    'Falschfahrer, Unfall gemeldet',
    { address: { street: 'A 9', additionalInformation: 'zwischen AS Lauf und AS Schnaittach' } },
  ],
  [
    'Kreislaufkollaps im Reisebus',
    { address: { street: 'A 2' }, object: { name: 'Raststätte Auetal Nord' } },
  ],
  [
    'Motorrad gestürzt',
    { address: address('B 500', 'Abschnitt 020, Station 1,4'), coordinate: at(48.5967, 8.2236) },
  ],
  [
    'PKW überschlagen',
    { address: { street: 'A 8' }, additionalInformation: 'zwischen Holzkirchen und Weyarn' },
  ],
  ['Reifenteile auf der Fahrbahn', { address: address('A 7', '112,5') }],
  ['Stau, Wehen im PKW', { address: { street: 'A3', additionalInformation: 'Autobahnkreuz Köln-Ost' } }],
  ['Fahrer nicht erweckbar', { address: { street: 'A 5' }, object: { name: 'Parkplatz Fuchsbuckel' } }],
  ['Ölspur, Krad gestürzt', { address: { street: 'A 61, Ausfahrt Mendig' } }],
  ['Wildunfall', { address: { street: 'B 4, 54 km' } }],
  ['Kettensäge, Bein', { address: { street: 'Forstweg' }, additionalInformation: 'Rettungspunkt TS-2041' }],
  ['Auffahrunfall im Stauende', { address: { street: 'A 1, AK Kamen' } }],
  ['Böschungsbrand, ca. 200 m²', { address: address('Bahnstrecke 1733', 'Bahn-km 88,2') }],
  [
    'Sportboot treibt, 2 Pers. an Bord',
    { address: { street: 'Rhein' }, additionalInformation: 'Rheinkilometer 554, rechtes Ufer' },
  ],
  // Bavaria and Mannheim
  ['Sturz von der Leiter, ~3 m', { address: address('Jakoberstraße', '9 1/2', '86152', 'Augsburg', 'DE') }],
  ['Kaminbrand', { address: address('Am Anger', '12 ½', '83646', 'Bad Tölz') }],
  [
    'Forstunfall, Rettungspunkt TS-2041',
    { address: address('Hinteröd', '3 1/3 a', '83324', 'Ruhpolding', 'DE', { state: 'Bayern' }) },
  ],
  ['Bergsteiger abgestürzt', { coordinate: at(47.2789, 10.1772), object: { name: 'Haldenwanger Eck' } }],
  ['Bauchschmerz, 34. SSW', { address: address('Maximilianstraße', '17 Rgb.', '80539', 'München') }],
  [
    'Synkope im Kaufhaus',
    { address: address('Q 7', '12', '68161', 'Mannheim', 'DE'), coordinate: at(49.4866, 8.4735) },
  ],
  ['Schnittverletzung', { address: address('C4', '9b', '68159', 'Mannheim') }],
  // The coast
  ['Wattwanderer von der Flut überrascht', { coordinate: at(53.9012, 8.5523) }],
  [
    'Arbeitsunfall auf der Plattform',
    { coordinate: at(54.3583, 5.9751), object: { name: 'Windpark, Anlage K-17' } },
  ],
  [
    'Badeunfall, DLRG vor Ort',
    {
      address: address('Strandzugang 14', undefined, '18609', 'Ostseebad Binz', 'DE'),
      coordinate: at(54.4021, 13.6143),
    },
  ],
  [
    'V. a. Apoplex, RTH nötig',
    { address: address('Lung Wai', '28', '27498', 'Helgoland', 'DE'), coordinate: at(54.1816, 7.8889) },
  ],
  [
    'Kitesurfer vermisst',
    {
      address: address('Ellenbogen', undefined, '25992', 'List auf Sylt', 'DE'),
      coordinate: at(55.0548, 8.4175),
    },
  ],
  // Each border
  ['Brystsmerter', { address: address('Nørregade', '3 A', '6270', 'Tønder', 'DK') }],
  [
    'Ældre mand faldet',
    { address: address('Søndergade', '4, 1. tv.', '6330', 'Padborg', 'DK'), coordinate: at(54.8251, 9.3612) },
  ],
  [
    'Pożar mieszkania',
    {
      address: address('ul. Żeromskiego', '5 m. 12', '72600', 'Świnoujście', 'PL'),
      coordinate: at(53.9141, 14.2519),
    },
  ],
  ['Unfall hinter der Stadtbrücke', { coordinate: at(51.2634, 15.5697) }],
  [
    'Waldbrand, Anforderung aus Děčín',
    { address: address('Mezná', 'č. p. 37', '40717', 'Hřensko', 'CZ'), coordinate: at(50.8729, 14.2961) },
  ],
  [
    'Skiunfall, Knie',
    {
      address: address('Walserstraße', '264/Top 3', '6992', 'Hirschegg', 'AT'),
      coordinate: at(47.3472, 10.1714),
    },
  ],
  ['Lawinenabgang, 2 Verschüttete', { coordinate: at(46.9712, 11.0083) }],
  [
    'Taucher vermisst',
    { address: address('Seestrasse', '11', '8280', 'Kreuzlingen', 'CH'), coordinate: at(47.6497, 9.1852) },
  ],
  [
    'Herzbeschwerden',
    {
      address: address('Junkerstraße', '86', '78266', 'Büsingen am Hochrhein', 'DE'),
      coordinate: at(47.6967, 8.6903),
    },
  ],
  [
    'Malaise, « ne répond plus »',
    {
      address: address("Rue de l'Église", '3 bis', '67000', 'Strasbourg', 'FR'),
      coordinate: at(48.5734, 7.7521),
    },
  ],
  [
    'Brand an der Tankstelle',
    {
      address: address('Route de Luxembourg', '20', '6633', 'Wasserbillig', 'LU'),
      coordinate: at(49.7153, 6.4986),
    },
  ],
  [
    'Vennbrand, Wind aus West',
    {
      address: address('Monschauer Straße', '101 bte 2', '4700', 'Eupen', 'BE'),
      coordinate: at(50.6112, 6.0864),
    },
  ],
  [
    'Reanimatie, AED ter plaatse',
    {
      address: address("'s-Gravenweg", '2 hs', '6291', 'Vaals', 'NL', { additionalInformation: '6291 AB' }),
      coordinate: at(50.7708, 6.0172),
    },
  ],
];

export const PATIENTS = [
  {
    name: 'Rövekamp',
    surname: 'Enno',
    dateOfBirth: '1944-02-17',
    age: 82,
    ...insured('Küstenkasse', 'R123456786', '109900019'),
  },
  { name: 'unbekannt', gender: 'Male', age: 50, additionalInformation: 'Alter geschätzt' },
  { name: 'Tjarks', surname: 'Neugeborenes', dateOfBirth: '2026-07-14', age: 0 },
  { name: 'Öztürk', surname: 'Ayşe', dateOfBirth: '1970-01-01', ...insured('Küstenkasse') },
  {
    name: 'Freifrau von Aue-Süd',
    dateOfBirth: '1921-07-15',
    age: 104,
    ...insured('Hanse Privat', '4471.220-08'),
  },
  {
    name: 'Brandl',
    ...insured('Berufsgenossenschaft Forst', undefined, '120991009'),
    infectionStatus: false,
  },
  {
    name: 'Zbinden',
    address: address('Seeweg', '2', '9320', 'Arbon', 'CH'),
    ...insured('Alpenkasse', '756.1234.5678.97'),
  },
  {
    name: 'Łęcka',
    surname: 'Małgorzata',
    phone: '+48 75 000 00 00',
    ...insured('NFZ (EHIC)', '80616000120000000001'),
  },
  {
    name: 'Nguyễn',
    surname: 'Thị Hương',
    dateOfBirth: '2000-02-29',
    age: 26,
    infectionInformation: 'MRSA (Nase), 3MRGN?',
  },
  {
    name: "O'Driscoll",
    address: address('Harbour View', 'Flat 2', undefined, 'Cobh', 'IE'),
    ...insured('Reiseversicherung'),
  },
  { name: 'Шевченко', surname: 'Олена', additionalInformation: 'Spricht nur Ukrainisch; Tochter übersetzt' },
];

export const E_CALLS = [
  {
    vehiclePosition: at(51.3127, 9.5402),
    directionOfTravel: 0,
    numberOfPassengers: 2,
    vin: 'WZZZZZ00000000001',
  },
  { vehiclePosition: at(48.1034, 7.4012), directionOfTravel: 255, numberOfPassengers: 255 },
  {
    vehiclePosition: at(47.5829, 12.1694),
    positionN1: at(47.5831, 12.1691),
    directionOfTravel: 358,
    numberOfPassengers: 0,
  },
];

const CLINIC = address('Klinikweg', '1', '29525', 'Uelzen');

/** Each is a transport's pickup place and its destination. */
export const TRIPS = [
  [
    { address: CLINIC, object: { name: 'Haus 2, Station 14' } },
    { address: CLINIC, object: { name: 'Strahlentherapie' } },
  ],
  [
    { address: address('Kiebitzweg', '4', '29525', 'Uelzen') },
    { address: CLINIC, floor: 'UG', room: 'Dialyse' },
  ],
  [
    { address: address('Via Roma', '8', '39100', 'Bolzano', 'IT'), coordinate: at(46.4926, 11.3398) },
    { address: CLINIC },
  ],
  [
    { address: CLINIC },
    { address: address('ul. Długa', '7', '22100', 'Chełm', 'PL'), coordinate: at(51.1431, 23.4716) },
  ],
];
