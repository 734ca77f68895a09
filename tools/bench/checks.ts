import { CatalogueResponse } from '@ucri2/classification-catalogue';
import type { Message } from '@ucri2/common';
import { Acknowledgement, Incident } from '@ucri2/incident-transfer-with-patient';
import { acknowledgement, catalogue, incident, textsOf, valuesOf } from '../fixtures/samples.js';
import { ajvFor, contendersFor } from './contenders.js';
import { figure, race, type Task } from './measure.js';

const SAMPLES = 64;

function printAsLong(measure: string, ours: number, rival: string, theirs: number): void {
  console.log(`${measure}, against ${rival}: ${figure(ours / theirs)} times as long (${figure(ours)} µs)`);
}

function compare(title: string, kind: Message, values: unknown[]): void {
  const tasks = Object.entries(contendersFor(kind)).map(([name, check]): [string, Task] => {
    if (check({ ...(values[0] as object), stray: 1 })) throw new Error(`${name} accepts an invalid message`);
    return [name, (index) => check(values[index])];
  });
  const { is = Number.NaN, ...others } = race(Object.fromEntries(tasks), values.length);
  const ratios = Object.entries(others).map(
    ([name, time]) => `against ${name}: ${figure(time / is)} times as fast`,
  );
  console.log(`is, ${title}: ${figure(is)} µs\n  ${ratios.join('\n  ')}`);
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
  printAsLong('read of clean text, with advice', read, 'JSON.parse', parse);
}

export function benchBuildingAndExplaining(): void {
  const texts = textsOf(incident, SAMPLES);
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
      parse: (index) => JSON.parse(texts[index] as string).flashingLights,
    },
    SAMPLES,
  );
  printAsLong('validate with one fault', times.explain, 'Ajv with allErrors', times.ajv);
  printAsLong('build', times.build, 'JSON.parse', times.parse);
  printAsLong('read of a value with one repair', times.repair, 'JSON.parse', times.parse);
}
