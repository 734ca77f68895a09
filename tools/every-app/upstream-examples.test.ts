import { Acknowledgement, Completion, Handover, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { marksOf } from '../codegen/definition.js';
import { MESSAGES } from '../testing/messages.js';
import { brief, resultValue } from '../testing/results.js';
import { describeUpstream, readShared, upstreamExamples } from '../testing/shared.js';
import { fullSample, placesIn, valueAt, withValue } from '../testing/values.js';

function leavesOf(value, path = '') {
  if (typeof value !== 'object') return [[path, value]];
  return Object.entries(value).flatMap(([key, member]) => leavesOf(member, `${path}/${key}`));
}

/** Each value is still there, or a warning names it and its digits are still there. */
function expectNoLoss(example, result, renamed = (path) => path) {
  const value = resultValue(result);
  const warned = (code) => result.warnings.filter((each) => each.code === code).map(({ path }) => path);
  const kept = leavesOf(example).filter(([path]) => !warned('removed').includes(path));
  expect(leavesOf(value)).toHaveLength(kept.length);
  for (const [path, given] of kept) {
    const now = valueAt(value, renamed(path));
    const digits = (text) => String(text).replace(/\D/g, '');
    if (warned('repaired').includes(renamed(path))) expect(digits(now)).toContain(digits(given));
    else expect(now).toBe(given);
  }
}

const toReleased = (path) => path.replace(/additionalInfo$/, 'additionalInformation');

describeUpstream("the standard's examples", () => {
  const superseded = MESSAGES.filter(({ id }) =>
    /^patient_transfer\/0\.1\/(incident|acknowledgement)$/.test(id),
  );
  const files = [
    ...MESSAGES.map((message) => ({ ...message, folder: 'apps' })),
    ...superseded.map((message) => ({ ...message, folder: 'superseded' })),
  ];
  const examples = files.flatMap((file) =>
    upstreamExamples(file.id, file.folder).map((example) => ({ ...file, example })),
  );
  const released = examples.filter(({ kind }) => kind.appVersion === '1.0');

  it('are 29 in 1.0, of which five fail their own schema', () => {
    expect(released).toHaveLength(29);
    expect(released.filter(({ kind, example }) => !kind.is(example))).toHaveLength(5);
  });

  it.each(examples)('$folder $id is read without loss, unless its status is 500', ({ kind, example }) => {
    const result = kind.read(JSON.stringify(example));
    if (example.statusCode === 500) expect(brief(result.issues)).toEqual(['unknown-value /statusCode']);
    else expectNoLoss(example, result);
  });

  const drafts = examples.filter(({ kind, module }) => module.upgrade && kind.schemaId === 'incident');
  it.each(drafts)('$folder $id is upgraded without loss', ({ id, module, example }) => {
    const result = module.upgrade(example);
    expectNoLoss(example, result, toReleased);
    expect(MESSAGES.find((each) => each.id === id.replace('0.1', '1.0')).kind.is(result.value)).toBe(true);
  });

  it('of incident_transfer pass the guards and drive a handover to its completion', () => {
    const [incidents, acknowledgements, completions] = [Incident, Acknowledgement, Completion].map((kind) => {
      const own = upstreamExamples(`incident_transfer/1.0/${kind.schemaId}`);
      expect(own.filter(kind.is)).toEqual(own);
      return own;
    });
    const pending = Handover.start(incidents[0]);
    expect(resultValue(Handover.apply(pending, acknowledgements[0])).status).toBe('rejected');
    // The only example of an acknowledgement is a rejection, and that of a completion is an abort.
    const accepted = resultValue(Handover.apply(pending, { ...acknowledgements[0], status: 'accepted' }));
    expect(resultValue(Handover.apply(accepted, completions[0]))).toMatchObject({
      status: 'aborted',
      completion: completions[0],
    });
  });

  // Blocks have no `read` of their own, so each is read within a message.
  const blocks = files.flatMap((message) => {
    const host = fullSample(message.definition);
    const places = placesIn(host, message.definition);
    return Object.entries(
      readShared(`upstream/${message.folder}/${message.id}.schema.json`).$defs ?? {},
    ).flatMap(([file, { examples = [] }]) => {
      const name = file.replace('.schema.json', '').replace('personPoliceRelevant', 'InvolvedPerson');
      const place = places.find(
        ({ schema }) => marksOf(schema).typeName?.toLowerCase() === name.toLowerCase(),
      );
      return examples.map((example) => ({ ...message, name, input: withValue(host, place.path, example) }));
    });
  });
  it.each(blocks)('the block $name of $id is read without loss', ({ kind, input }) => {
    expectNoLoss(input, kind.read(input));
  });
});
