import { expect, it } from 'vitest';
import { APPS } from '../modules.js';

const textOf = ({ examples }) => JSON.stringify(Object.values(examples)[0]);
// A request for a catalogue is only an id, and a broker's status only ids and a code.
const withFreeText = APPS.filter(({ app }) => !/catalogue|transport_layer/.test(app.id));

it.each(withFreeText)('the first example of $app.id $app.version has an umlaut', (module) => {
  expect(textOf(module)).toMatch(/[äöü]/);
});

it.each(['ß', ' + ', '<', '\\"'])('some of them have %s', (characters) => {
  expect(withFreeText.filter((module) => textOf(module).includes(characters)).length).toBeGreaterThan(1);
});
