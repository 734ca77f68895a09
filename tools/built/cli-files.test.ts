import { openSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generateKeys, signEnvelope } from '@ucri2/client';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '../fixtures/examples.js';
import { incident } from '../fixtures/samples.js';
import { jsonLines, parseLines, ucri2 } from '../testing/command.js';
import { MESSAGES } from '../testing/messages.js';
import { scratchFolder } from '../testing/processes.js';
import { describeUpstream, upstreamExamples } from '../testing/shared.js';
import { withValue } from '../testing/values.js';

const { dir, write } = scratchFolder();
const message = { ...incident(1), issue: '„Tür“ – 5 €' };
const mendable = withValue(message, '/patients/0/dateOfBirth', '17.02.1944');
const inEnvelope = (data) => ({
  source: '2.999.1',
  destinations: ['2.999.2'],
  signature: 'x.y.z',
  payload: { ...Incident.toPayload(message), data: JSON.stringify(data) },
});
const WINDOWS_1252 = { '„': '\x84', '“': '\x93', '–': '\x96', '€': '\x80' };

describe.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  [
    'Windows-1252',
    (text) =>
      Buffer.from(
        text.replace(/[„“–€]/g, (each) => WINDOWS_1252[each]),
        'latin1',
      ),
  ],
])('in %s', (name, encode) => {
  const fromWindows = (text) => encode(text.replaceAll('\n', '\r\n'));

  it('a file is valid and keeps its text', () => {
    const file = write(`${name}.json`, fromWindows(JSON.stringify(message, null, 2)));
    const { status, stdout } = ucri2(['validate', file]);
    expect([status, stdout.includes('legacy-encoding')]).toEqual([0, name === 'Windows-1252']);
    expect(JSON.parse(ucri2(['fix', file]).stdout)).toEqual(message);
  });

  it('JSON Lines are read from standard input', () => {
    const { stdout } = ucri2(['fix', '-'], fromWindows(jsonLines([message, mendable])));
    expect(parseLines(stdout)).toEqual([message, message]);
  });
});

describe('ucri2 validate', () => {
  it('is strict, says what it chose, and says which faults fix would mend', () => {
    const { status, stdout } = ucri2(
      ['validate', '-'],
      JSON.stringify({ ...mendable, priority: 1 }, null, 2),
    );
    expect([status, ...stdout.trimEnd().split('\n')]).toEqual([
      1,
      '(stdin): invalid (incident_transfer_with_patient 1.0 incident; it also fits resource_request)',
      '  error    /patients/0/dateOfBirth must be a date (YYYY-MM-DD) [wrong-format] (ucri2 fix mends this)',
      '  error    /priority is an unknown field [unknown-field]',
    ]);
  });

  it('works out every message, or lists it among those that fit as well', () => {
    const kinds = MESSAGES.map(({ kind }) => kind);
    const { status, stdout } = ucri2(
      ['validate', '--json', '-'],
      jsonLines(kinds.map((kind) => EXAMPLES[kind.appId][kind.schemaId])),
    );
    const names = ({ appId, appVersion, schemaId }) => `${appId} ${appVersion} ${schemaId}`;
    expect(status).toBe(0);
    expect(parseLines(stdout).map((found) => [names(found), ...found.alsoFits])).toEqual(
      kinds.map((kind) => expect.arrayContaining([names(kind)])),
    );
  });

  it('lets the flags decide, and names upgrade for a draft that is held against 1.0', () => {
    const { sharedIncidentId, sentByDispatcherAt: timestamp } = EXAMPLES.patient_transport.incident;
    const draft = {
      ...EXAMPLES.patient_transport.incident,
      protocolRemarks: [{ sharedIncidentId, timestamp, message: '' }],
    };
    const judge = (...flags) =>
      JSON.parse(ucri2(['validate', '--json', ...flags, '-'], JSON.stringify(draft)).stdout);
    expect(judge()).toMatchObject({ valid: true, appVersion: '0.1' });
    expect(
      judge('--app', 'patient-transport', '--app-version', '1.0', '--message', 'incident'),
    ).toMatchObject({
      valid: false,
      issues: [{ path: '/protocolRemarks/0/sharedIncidentId', mendedBy: 'upgrade' }],
    });
  });

  it('numbers the lines, and goes on past a broken one, even the first', () => {
    const { status, stdout } = ucri2(
      ['validate', '--json', '-'],
      `{"a": tru}\n\n${jsonLines([inEnvelope(mendable), message])}`,
    );
    expect(status).toBe(1);
    expect(parseLines(stdout)).toMatchObject([
      { line: 1, issues: [{ code: 'invalid-json' }] },
      { line: 3, issues: [{ path: '/payload/data/patients/0/dateOfBirth' }] },
      { line: 4, valid: true },
    ]);
  });

  it('refuses an indented array once, even in a file that is named as JSON Lines', () => {
    const file = write('array.jsonl', JSON.stringify([message, message], null, 2));
    const { status, stdout } = ucri2(['validate', '--json', file]);
    expect([status, ...parseLines(stdout)]).toMatchObject([
      1,
      { issues: [{ message: expect.stringContaining('one message or one envelope') }] },
    ]);
  });

  it('escapes control characters, and uses no colour in a pipe', () => {
    const { stdout } = ucri2(['validate', '-'], JSON.stringify({ ...message, '\u001b[2J\u009b\u202e': 1 }));
    expect(stdout).toContain('/\\u001b[2J\\u009b\\u202e is an unknown field');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it.each([
    ['', 'invalid-json'],
    ['[]', 'wrong-type'],
    ['{"weather":"fair"}', 'unknown-message'],
    [`{"issue":"${'x'.repeat(2 ** 24)}"}`, 'too-large'],
  ])('refuses what is no message (%#)', (text, code) => {
    expect(ucri2(['validate', write('none.json', text)])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(code),
    });
  });

  it('names an unknown option without its value, which may be a password', () => {
    const { status, stderr } = ucri2(['validate', '--password=Geheim', '-']);
    expect([status, stderr.split('\n')[0]]).toEqual([2, "error: unknown option '--password'"]);
  });

  it('goes on past a file that it cannot read, and exits with 2', () => {
    const { status, stdout, stderr } = ucri2(['validate', 'missing.json', write('good.json', message)]);
    expect([status, stderr]).toEqual([2, 'ucri2: Cannot read missing.json: no such file or directory\n']);
    expect(stdout).toContain('good.json: valid');
  });

  it.each(['', ' \r\n', '\ufeff', Buffer.from('\ufeff\r\n', 'utf16le'), '{"messages": []}'])(
    'calls an empty file empty (%#)',
    (content) => {
      const { status, stdout } = ucri2(['validate', write('empty.json', content)]);
      expect([status, stdout]).toEqual([1, expect.stringMatching(/error +\S.* is empty \[/)]);
    },
  );
});

describe('ucri2 validate --key', async () => {
  const [own, other] = [await generateKeys(), await generateKeys()];
  const key = write('public.jwk.json', own.publicKey);
  const signed = async (privateKey, dialect) => ({
    ...inEnvelope(message),
    signature: await signEnvelope(inEnvelope(message), privateKey, { dialect }),
  });
  const good = await signed(own.privateKey, 'reference');

  it('names the dialect, and fails what is forged, changed or not signed', async () => {
    const input = jsonLines([
      good,
      await signed(own.privateKey, 'prose'),
      await signed(other.privateKey, 'reference'),
      { ...good, source: '2.999.3' },
      { ...good, signature: undefined },
      message,
    ]);
    const { status, stdout } = ucri2(['validate', '--json', '--key', key, '-'], input);
    const bad = { valid: false, signature: 'bad', issues: [{ code: 'bad-signature' }] };
    const missing = { valid: false, signature: 'missing', issues: [{ code: 'missing-signature' }] };
    expect([status, ...parseLines(stdout)]).toMatchObject([
      1,
      { valid: true, signature: 'verified', dialect: 'reference' },
      { valid: true, signature: 'verified', dialect: 'prose' },
      ...[bad, bad, missing, missing],
    ]);
  });

  it.each([
    ['en', 'was not made with the private key'],
    ['de', 'Stammt nicht von dem privaten Schlüssel'],
  ])('names the step that went wrong (%s)', async (lang, words) => {
    const input = jsonLines([await signed(other.privateKey, 'prose')]);
    expect(ucri2(['validate', '--lang', lang, '--key', key, '-'], input).stdout).toContain(words);
  });

  it('says in words whether it has checked a signature', () => {
    const said = (...flags) => ucri2(['validate', ...flags, '-'], JSON.stringify(good));
    expect(said('--key', key)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('in the reference dialect'),
    });
    expect(said()).toMatchObject({ status: 0, stdout: expect.stringContaining('signature was not checked') });
  });
});

describe('in German', () => {
  it('show prints the sheet, with what read has repaired, and no control character', () => {
    const { status, stdout, stderr } = ucri2([
      'show',
      write('show.json', { ...mendable, issue: 'Sturz\u001b[2J' }),
    ]);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/Geburtsdatum:? +17\.02\.1944/)]);
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    expect(stderr).toContain('/patients/0/dateOfBirth was rewritten');
  });

  it('show also prints an invalid message, and exits with 1', () => {
    const { status, stdout, stderr } = ucri2(
      ['show', '-'],
      JSON.stringify(inEnvelope({ ...message, priority: 1 })),
    );
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining('Rövekamp'),
      expect.stringContaining('priority'),
    ]);
  });

  it('--lang de words the issues, and keeps their paths and codes', () => {
    const input = JSON.stringify(inEnvelope({ ...message, missionLocation: {} }));
    const sentence = 'Einsatzort: Koordinate oder Adresse fehlt';
    expect(ucri2(['validate', '--lang', 'de', '-'], input).stdout).toContain(sentence);
    expect(ucri2(['fix', '--lang', 'de', '-'], input).stderr).toContain(sentence);
    expect(JSON.parse(ucri2(['validate', '--lang', 'de', '--json', '-'], input).stdout).issues).toMatchObject(
      [
        {
          code: 'missing-field',
          path: '/payload/data/missionLocation',
          message: expect.stringContaining(sentence),
        },
      ],
    );
  });
});

describe('the reading commands take', () => {
  const folder = join(dir, 'Einsätze (alt) [1]');
  for (const name of ['10.json', '2.JSON', 'tief/3.jsonl', 'notes.txt', '(a) 1.json'])
    write(`Einsätze (alt) [1]/${name}`, JSON.stringify({ ...message, issue: name }));
  const issuesIn = (argument, options) =>
    parseLines(ucri2(['fix', argument], undefined, options).stdout).map(({ issue }) => issue);

  it('a folder, with its subfolders and in the order of the names', () => {
    expect(issuesIn(folder)).toEqual(['(a) 1.json', '2.JSON', '10.json', 'tief/3.jsonl']);
  });

  it('a pattern that no shell has expanded, in which only * and ? are special', () => {
    expect(issuesIn(join(folder, '1?.*'))).toEqual(['10.json']);
    expect(issuesIn('(a)*', { cwd: folder })).toEqual(['(a) 1.json']);
    expect(issuesIn('../*/**/3.*', { cwd: folder })).toEqual(['tief/3.jsonl']);
  });

  it('no folder or pattern without a file, which would pass for valid', () => {
    const { status, stderr } = ucri2(['validate', dirname(write('none/a.txt', '')), join(folder, '*.xml')]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/holds no \.json.*\n.*No file matches/)]);
  });

  it("a broker's captured reply", () => {
    const messages = [message, mendable].map((data, sequenceId) => {
      const { destinations, ...rest } = inEnvelope(data);
      return { ...rest, destination: destinations[0], messageId: message.sharedIncidentId, sequenceId };
    });
    const file = write('reply.json', { messages, maxMessages: 5 });
    expect(parseLines(ucri2(['validate', '--json', file]).stdout)).toMatchObject([
      { within: '/messages/0', valid: true },
      { within: '/messages/1', issues: [{ path: '/payload/data/patients/0/dateOfBirth' }] },
    ]);
    const { stdout, stderr } = ucri2(['fix', file]);
    expect(parseLines(stdout).map(({ payload }) => JSON.parse(payload.data))).toEqual([message, message]);
    expect(stderr).toContain('reply.json#/messages/1: fixed');
  });
});

describe('fix, upgrade and redact', () => {
  it('print JSON to standard output and notes to standard error, and leave the file alone', () => {
    const file = write('mendable.json', mendable);
    const { status, stdout, stderr } = ucri2(['fix', file]);
    expect([status, JSON.parse(stdout)]).toEqual([0, message]);
    expect(stderr).toContain('/patients/0/dateOfBirth was rewritten');
    expect(ucri2(['fix', file], undefined, { stdio: ['ignore', openSync(file, 'a'), 'pipe'] }).status).toBe(
      2,
    );
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(mendable);
  });

  it("print JSON Lines for several files, and take a 1.0 incident with a draft's key for 1.0", () => {
    const { protocolRemarks: _remarks, startTimestamp: _start, ...plain } = message;
    const { additionalInformation: additionalInfo, ...rest } = {
      ...plain,
      missionLocation: { coordinate: { lat: 53, lon: 8 } },
    };
    const { stdout } = ucri2([
      'fix',
      write('one.json', message),
      write('two.json', { ...rest, additionalInfo }),
    ]);
    expect(parseLines(stdout)).toEqual([message, { ...rest, additionalInformation: additionalInfo }]);
  });

  it('print nothing for a message that they refuse', () => {
    expect(ucri2(['fix', '-'], JSON.stringify({ ...mendable, priority: 1 }))).toMatchObject({
      status: 1,
      stdout: '',
    });
  });

  it('end by saying that a message is missing from their output', () => {
    const { stdout, stderr } = ucri2(['fix', '-'], jsonLines([{ ...message, priority: 1 }, message]));
    expect([parseLines(stdout), stderr]).toEqual([
      [message],
      expect.stringMatching(/1 of 2 messages failed\.\n$/),
    ]);
  });

  it('put a mended message back into its envelope, and say that the signature no longer fits', () => {
    const { stdout, stderr } = ucri2(['fix', '-'], jsonLines([inEnvelope(message), inEnvelope(mendable)]));
    expect(parseLines(stdout)).toEqual([inEnvelope(message), inEnvelope(message)]);
    expect(stderr.match(/bad-signature/g)).toHaveLength(1);
  });

  it("upgrade an envelope's version with its message", () => {
    const draft = withValue(
      inEnvelope(withValue(message, '/patients/0/initialAssessment/rmi', 332)),
      '/payload/appVersion',
      '0.1',
    );
    expect(JSON.parse(ucri2(['upgrade', '-'], JSON.stringify(draft)).stdout)).toEqual(inEnvelope(message));
  });

  it('redact a faulty message and an envelope', () => {
    const { status, stdout, stderr } = ucri2(
      ['redact', '-'],
      jsonLines([mendable, { ...inEnvelope(mendable), description: 'Rövekamp' }]),
    );
    expect([status, stdout.split(message.sharedIncidentId).length - 1]).toEqual([0, 2]);
    expect(stdout + stderr).not.toMatch(/Rövekamp|1944|Reiherdamm|53\.52/);
  });
});

describeUpstream("the standard's examples in the command", () => {
  const superseded = ['incident', 'acknowledgement'].flatMap((schemaId) =>
    upstreamExamples(`patient_transfer/0.1/${schemaId}`, 'superseded'),
  );
  const examplesOf = (version) =>
    MESSAGES.filter(({ kind }) => kind.appVersion === version).flatMap(({ id }) => upstreamExamples(id));

  it.each([
    ['fix', examplesOf('1.0').filter(({ statusCode }) => statusCode !== 500)],
    ['upgrade', [...examplesOf('0.1'), ...superseded]],
  ])('each come out of %s as valid 1.0, with no flags', (command, examples) => {
    const { status, stdout } = ucri2([command, '-'], jsonLines(examples));
    expect(status).toBe(0);
    const verdicts = parseLines(ucri2(['validate', '--json', '--app-version', '1.0', '-'], stdout).stdout);
    expect(verdicts.map(({ valid }) => valid)).toEqual(examples.map(() => true));
  });
});
