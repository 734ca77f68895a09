import { CatalogueResponse } from '@ucri2/classification-catalogue';
import type { Message } from '@ucri2/common';
import { Acknowledgement, Incident } from '@ucri2/incident-transfer-with-patient';
import { acknowledgement, catalogue, incident, textsOf, valuesOf } from '../fixtures/samples.js';
import { ajvFor, contendersFor } from './contenders.js';
import { figure, race, type Task } from './measure.js';

const SAMPLES = 64;

function compare(title: string, kind: Message, values: unknown[]): void {
  const tasks = Object.entries(contendersFor(kind)).map(([name, check]): [string, Task] => {
    if (check({ ...(values[0] as object), stray: 1 })) throw new Error(`${name} accepts an invalid message`);
    return [name, (index) => check(values[index])];
  });
  const { is = Number.NaN, ...others } = race(Object.fromEntries(tasks), values.length);
  const ratios = Object.entries(others).map(([name, time]) => `${name} ${figure(time / is)}x`);
  console.log(`is, ${title}: ${figure(is)} µs; as long: ${ratios.join(', ')}`);
}

export function benchGuards(): void {
  const bytes = Buffer.byteLength(JSON.stringify(incident(0)));
  compare(`incident of ${figure(bytes)} bytes`, Incident, valuesOf(incident, SAMPLES));
  compare('acknowledgement', Acknowledgement, valuesOf(acknowledgement, SAMPLES));
  compare('catalogue of 5,000', CatalogueResponse, valuesOf(catalogue, 4));
}

export function benchReading(): void {
  const texts = textsOf(incident, SAMPLES);
  const { read, parse } = race(
    {
      read(index) {
        const result = Incident.read(texts[index]);
        return result.ok && result.warnings.length === 0;
      },
      parse: (index) => JSON.parse(texts[index] as string).flashingLights,
    },
    SAMPLES,
  );
  console.log(`read, clean text: ${figure(read)} µs, ${figure(read / parse)}x as long as JSON.parse`);
}

export function benchBuildingAndExplaining(): void {
  const valid = valuesOf(incident, SAMPLES) as Incident[];
  const inputs = valid.map(({ sharedIncidentId: _id, sentByDispatcherAt: _at, ...fields }) => fields);
  const invalid = valid.map((each) => ({
    ...each,
    patients: [{ ...each.patients[0], dateOfBirth: '19440217' }],
  }));
  const ajv = ajvFor(Incident, true);
  const times = race(
    {
      build: (index) => Incident.build(inputs[index] as Incident).sharedIncidentId.length === 36,
      explain: (index) => !Incident.validate(invalid[index]).ok,
      repair: (index) => Incident.read(invalid[index]).ok,
      ajv: (index) => !ajv(invalid[index]),
    },
    SAMPLES,
  );
  console.log(`build: ${figure(times.build)} µs`);
  console.log(
    `validate, one fault: ${figure(times.explain)} µs (Ajv with allErrors: ${figure(times.ajv)} µs)`,
  );
  console.log(`read, one repair: ${figure(times.repair)} µs`);
}
