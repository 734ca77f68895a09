import { expect, it } from 'vitest';
import { APPS } from '#tools/testing/messages.js';
import { apps, drafts, findApp } from './index.js';

const namesOf = (list) => list.map(({ id, version }) => `${id}/${version}`).sort();
const packaged = APPS.map(({ module }) => module.app);

it('lists every app that has a package and that rooms exchange, with the drafts apart', () => {
  const exchanged = packaged.filter(({ id }) => id !== 'transport_layer_messages');
  expect(namesOf(apps)).toEqual(namesOf(exchanged.filter(({ version }) => version === '1.0')));
  expect(namesOf(drafts)).toEqual(namesOf(exchanged.filter(({ version }) => version === '0.1')));
});

it.each(packaged)('finds $id $version', (app) => {
  expect(findApp(app.id, app.version)).toBe(app);
});

it('finds 1.0 where no version is given', () => {
  expect(findApp('patient_transport').version).toBe('1.0');
});

it.each([['fire_brigade'], ['constructor'], ['incident_transfer', '0.1'], ['patient_transport', '']])(
  'finds no %s %s',
  (...name) => {
    expect(findApp(...name)).toBeUndefined();
  },
);
