import { expect, it } from 'vitest';
import { scratchFolder } from '#tools/testing/processes.js';
import { inFlagNames, settingsOf } from './settings.js';

const { write } = scratchFolder();
const ENV = {
  UCRI2_URL: 'https://ucrm.example/ucrm/client/v0',
  UCRI2_OID: '2.999.1.1',
  UCRI2_USERNAME: 'north',
  UCRI2_PASSWORD: 'secret',
  UCRI2_DATABASE_URL: 'postgres://north:secret@db.example/dispatch',
  UCRI2_GATEWAY_TOKEN: 'old, new',
};
const optionsOf = (args, env) => settingsOf(args, { ...ENV, ...env }).options;

it('each flag has a variable, which the flag overrides', () => {
  const env = {
    UCRI2_KEEP_DAYS: '30',
    UCRI2_PORT: '1',
    UCRI2_BEHIND_PROXY: 'false',
    UCRI2_ALLOW_INSECURE_HTTP: '1',
  };
  expect(optionsOf(['--port', '0'], { ...env, UCRI2_SCHEMA: '' })).toMatchObject({
    keepDays: 30,
    port: 0,
    behindProxy: false,
    allowInsecureHttp: true,
    schema: undefined,
    token: ['old', 'new'],
  });
  expect(optionsOf(['--behind-proxy'], env).behindProxy).toBe(true);
});

it.each([
  [['--app', 'patient_transport', 'patient_transport@0.1'], {}],
  [['--app', 'patient_transport@1.0', '--app', 'patient_transport@0.1', 'patient_transport'], {}],
  [[], { UCRI2_APP: 'patient_transport, patient_transport@0.1' }],
])('apps are named by id and version: %j %j', (args, env) => {
  expect(optionsOf(args, env).apps.map(({ version }) => version)).toEqual(['1.0', '0.1']);
});

it('a secret may come from a file, as any editor saves it', () => {
  const env = { UCRI2_PASSWORD: undefined, UCRI2_PASSWORD_FILE: write('password', '\ufeff two words \r\n') };
  expect(optionsOf([], env).password).toBe(' two words ');
});

it.each([
  [[], { UCRI2_OID: '' }, 'Set --oid or UCRI2_OID.'],
  [[], { UCRI2_GATEWAY_TOKEN: undefined }, 'Set UCRI2_GATEWAY_TOKEN, or UCRI2_GATEWAY_TOKEN_FILE'],
  [[], { UCRI2_PASSWORD_FILE: 'secret' }, 'but not both'],
  [[], { UCRI2_DATABASE_URL: 'jdbc:postgresql://db.example/?password=secret' }, 'UCRI2_DATABASE_URL must'],
  [[], { UCRI2_BEHIND_PROXY: 'no' }, 'UCRI2_BEHIND_PROXY must be true or false.'],
  [['--keep-days', '30d'], {}, '--keep-days must be a whole number.'],
  [['--app', 'incident_transfer@0.1'], {}, '--app must be among: incident_transfer@1.0'],
  [['--app', 'transport_layer_messages'], {}, '--app must be among'],
  [['--key', '-----BEGIN secret'], {}, '--key must be the path of a file that can be read (ENOENT).'],
  [['--tls-cert', import.meta.filename], {}, '--tls-cert and --tls-key go together.'],
  [['--broker-key', import.meta.filename], {}, '--broker-cert and --broker-key go together.'],
])('a wrong setting is named, and not quoted: %j %j', (args, env, words) => {
  expect(() => optionsOf(args, env)).toThrow(words);
  expect(() => optionsOf(args, env)).not.toThrow('secret');
});

it('the options in an error become flags, and its other words stay', () => {
  expect(inFlagNames('host is not loopback, so it needs tls or behindProxy')).toBe(
    '--host is not loopback, so it needs --tls-cert with --tls-key or --behind-proxy',
  );
  expect(inFlagNames('The schema a belongs to the OID 1.')).toBe('The schema a belongs to the OID 1.');
});
