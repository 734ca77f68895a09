// Short runs of chosen cases. tools/portability has the whole runs, with every fault.
import { connect } from 'node:net';
import { describe, it } from 'vitest';
import { listCases } from './list-cases.js';
import { toJson, toJUnit } from './report/for-machines.js';
import { toHtml } from './report/html.js';
import { startConformanceRun } from './run.js';
import { complaintsIn, dutiesWith, keyOf, OID, runSmallSystem } from './testing/runs.js';
import { startSmallSystem } from './testing/small-system.js';

keyOf();
const verdictsOf = ({ cases }) => Object.fromEntries(cases.map(({ id, verdict }) => [id, verdict]));

describe.concurrent('a run', () => {
  it('passes a lawful system in every duty that it can observe', async ({ expect }) => {
    const report = await runSmallSystem({ isGuided: true, patience: 2 });
    expect(complaintsIn(report)).toEqual([]);
    expect(dutiesWith(report, 'not-run')).toEqual(['tls']);
    expect(report.cases.map(({ id }) => id)).toEqual(listCases().map(({ id }) => id));
  });

  it('says what came, what was expected, where the standard says so, and in which requests', async ({
    expect,
  }) => {
    const report = await runSmallSystem({ fault: 'forgets-ids', cases: ['delivered-twice'], lang: 'de' });
    const [{ verdict, message, requests }] = report.cases;
    expect(verdict).toBe('fail');
    expect(message).toMatch(
      /kam zweimal.*\nErwartet: Eine doppelt.*\nQuelle: staging\/spec\/client_api.md, "Long-Polling"\nAufrufe: #\d+ POST \/messaging\/receive → 200, /,
    );
    expect(report.requests.map(({ number }) => number)).toEqual(requests);
    for (const number of requests)
      expect(toHtml(report)).toMatch(new RegExp(`href="#request-${number}".*id="request-${number}"`, 's'));
  });

  it('lets no silence pass', async ({ expect }) => {
    const report = await runSmallSystem({ fault: 'silent', patience: 0.5 });
    expect(dutiesWith(report, 'fail')).toEqual(['answers']);
    expect(dutiesWith(report, 'not-run')).toEqual(
      expect.arrayContaining(['verifies', 'duplicates', 'signs', 'flow']),
    );
  });

  it('has no result if a sender never sends', async ({ expect }) => {
    const report = await runSmallSystem({ role: 'sender', cases: ['key-size'], patience: 0.5 });
    expect(report).toMatchObject({ isInconclusive: true, cases: [{ verdict: 'pass' }] });
    expect(toHtml(report)).toContain('no result, since the system never sent an opening');
    expect(toJUnit(report)).toContain('errors="1"');
    expect(JSON.parse(toJson(report)).isInconclusive).toBe(true);
  });

  it.for([
    [['incident_transfer'], undefined],
    [['incident_transfer', 'patient_transfer'], true],
  ])('waits for an unattended sender to send in each of %j', async ([apps, expected], { expect }) => {
    const { account, report } = await startConformanceRun({
      oid: OID,
      apps,
      role: 'sender',
      cases: ['schema'],
      patience: 5,
      onProgress: ({ type }) =>
        type === 'connected' && setTimeout(() => system.open('incident_transfer', '2.999.201', 'Tor'), 500),
    });
    const system = startSmallSystem(account);
    const { isInconclusive, cases } = await report.finally(system.stop);
    expect([isInconclusive, cases[0].verdict]).toEqual([expected, 'pass']);
  });

  it.for([false, true])(
    "tells a receiver that a sender's cases do not apply (guided: %s)",
    async (isGuided, { expect }) => {
      const cases = [
        'special-characters',
        'two-incidents',
        'no-answer',
        'full-reply',
        'spelled-reply',
        'own-reply-lost',
      ];
      const report = await runSmallSystem({ role: 'receiver', isGuided, cases, habits: { isExempt: true } });
      expect(report.cases.map(({ message }) => message)).toEqual(
        cases.map(() => expect.stringContaining('does not apply')),
      );
    },
  );

  it('says nothing good of the rest of a run from which the system is locked out', async ({ expect }) => {
    const cases = ['expired-token', 'keeps-polling', 'keeps-answering', 'commits-all'];
    expect(verdictsOf(await runSmallSystem({ fault: 'keeps-token', cases }))).toEqual({
      'expired-token': 'fail',
      'keeps-polling': 'not-run',
      'keeps-answering': 'not-run',
      'commits-all': 'not-run',
    });
  });

  it('reports a refused answer once, and also if the case about that refusal is not chosen', async ({
    expect,
  }) => {
    const verdictsIn = async (cases) => verdictsOf(await runSmallSystem({ fault: 'no-zone', cases }));
    expect(await Promise.all([verdictsIn(['two-at-once', 'schema']), verdictsIn(['two-at-once'])])).toEqual([
      { 'incident_transfer/two-at-once': 'not-run', schema: 'fail' },
      { 'incident_transfer/two-at-once': 'fail' },
    ]);
  });

  it.for([
    ['verifies-sha-256', 'two-at-once', 'has a hash made with SHA-256'],
    ['first-of-batch', 'answers', 'a poll of its own'],
    ['needs-milliseconds', 'spellings', 'was answered with times such as'],
    ['completes-unasked', 'recipient', 'unsupportedMessages'],
    ['rejects-unknown-keyword', 'unknown-keyword', 'accepted twice without a keyword'],
  ])('names the cause of the fault %s', async ([fault, name, cause], { expect }) => {
    const report = await runSmallSystem({ fault, cases: [name] });
    expect(complaintsIn(report)).toEqual([expect.stringContaining(cause)]);
  });

  it('fails a system that takes "delivered" for an acceptance, also if that case is the first', async ({
    expect,
  }) => {
    const options = { isGuided: true, cases: ['no-answer'] };
    const reports = await Promise.all([
      runSmallSystem({ ...options, fault: 'delivered-is-accepted' }),
      runSmallSystem(options),
    ]);
    expect(reports.map(({ cases }) => cases[0].verdict)).toEqual(['fail', 'pass']);
  });

  it('does not say that a system asks the registry if it never completes', async ({ expect }) => {
    const report = await runSmallSystem({ habits: { completes: false }, cases: ['unlisted-completion'] });
    expect(verdictsOf(report)).toEqual({ 'incident_transfer/unlisted-completion': 'not-run' });
  });

  it('does not count what follows from a failure as another one', async ({ expect }) => {
    const report = await runSmallSystem({ fault: 'dies-of-500', cases: ['poll-fails', 'keeps-polling'] });
    expect(report.cases).toMatchObject([
      { verdict: 'fail' },
      { verdict: 'not-run', message: expect.stringContaining('the case poll-fails reports') },
    ]);
  });

  it('gives the passive cases something to judge', async ({ expect }) => {
    expect(verdictsOf(await runSmallSystem({ fault: 'sha-256', cases: ['signatures', 'fresh-id'] }))).toEqual(
      {
        'fresh-id': 'pass',
        signatures: 'fail',
      },
    );
  });

  it('reports a system that stops halfway, and blames no later case', async ({ expect }) => {
    const { account, report } = await startConformanceRun({
      oid: OID,
      patience: 1,
      onProgress: (progress) => progress.case?.id === 'incident_transfer/invented-keyword' && system.stop(),
    });
    const system = startSmallSystem(account);
    // The case that was under way fails instead, if the system got as far as fetching its message.
    expect(complaintsIn(await report)).toEqual([
      expect.stringMatching(
        /^keeps-polling: The system stopped polling|invented-keyword: .* had stopped polling/,
      ),
    ]);
    expect(verdictsOf(await report)).toMatchObject({
      'incident_transfer/two-at-once': 'pass',
      'incident_transfer/forgeries': 'not-run',
    });
  });

  it('ends with a report when it is interrupted while the tester thinks', async ({ expect }) => {
    const stop = new AbortController();
    const tester = { act: async () => 'skip', confirm: () => new Promise(() => stop.abort()) };
    const options = {
      apps: ['notification_text'],
      cases: ['special-characters', 'texts-shown', 'text-twice', 'token'],
    };
    const report = await runSmallSystem({ ...options, tester, signal: stop.signal });
    expect(report.outcome).toBe('interrupted');
    expect(report.cases.map(({ verdict, observation }) => `${verdict}: ${observation.slice(0, 22)}`)).toEqual(
      [
        'not-run: The tester has skipped',
        'not-run: The run ended before t',
        'not-run: The run ended before t',
        'pass: Every request had a to',
      ],
    );
    expect(toJUnit(report)).toContain('errors="1"');
  });

  it('ends only the case in which the tester throws', async ({ expect }) => {
    const tester = { act: () => Promise.reject(new Error('no screen')), confirm: async () => 'yes' };
    const report = await runSmallSystem({ tester, cases: ['no-answer', 'token'] });
    expect(report.cases).toMatchObject([
      { verdict: 'not-run', message: expect.stringContaining('no screen') },
      { verdict: 'pass' },
    ]);
  });

  it('passes nothing if no system connects, and says why a login failed', async ({ expect }) => {
    const progress = [];
    const stop = new AbortController();
    const run = await startConformanceRun({
      oid: OID,
      onProgress: (each) => progress.push(each),
      signal: stop.signal,
    });
    await fetch(`${run.account.baseUrl}/token`);
    stop.abort();
    const report = await run.report;
    expect([report.outcome, dutiesWith(report, 'pass'), dutiesWith(report, 'fail')]).toEqual([
      'never-connected',
      [],
      ['token'],
    ]);
    expect(progress[0]).toEqual({ type: 'refused', summary: expect.stringContaining('GET /token → 401') });
  });

  it('takes junk, keeps it text, and lets nobody order a fault', async ({ expect }) => {
    const hostile = '</pre><img src=x>]]>\u001b[2J\u202e\0\ud800\uffff"&';
    const stop = new AbortController();
    const { account, report } = await startConformanceRun({
      oid: OID,
      key: keyOf().export({ format: 'jwk' }),
      signal: stop.signal,
    });
    const { baseUrl } = account;
    const login = await fetch(`${baseUrl}/token`, {
      headers: { authorization: `Basic ${btoa(`${OID}:sandbox`)}` },
    });
    const { token } = await login.json();
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const send = (body, path = 'messaging/send') =>
      fetch(`${baseUrl}/${path}`, { method: 'POST', headers, body });
    const payload = {
      appId: 'incident_transfer',
      appVersion: '1.0',
      schemaId: 'incident',
      contentType: 'application/json',
    };
    const envelopeWith = (fields) =>
      JSON.stringify({
        source: OID,
        destinations: ['2.999.201'],
        signature: 'a.b.c',
        payload: { ...payload, data: '{}', ...fields },
      });

    await send(envelopeWith({ data: JSON.stringify({ [hostile]: hostile }) }));
    await send(envelopeWith({ appId: 'transport_layer_messages', schemaId: hostile }));
    await send(hostile, encodeURIComponent('<img src=x>\u001b'));
    for (const data of ['null', '[]', '"text"', '['.repeat(100_000), hostile])
      await send(envelopeWith({ data }));
    for (const body of [hostile, 'null', new Uint8Array([255, 254, 0])]) await send(body);
    const { hostname, port, origin } = new URL(baseUrl);
    await connect(Number(port), hostname)
      .end('POST /ucrm/client/v0/messaging/send HTTP/1.1\r\nContent-Length: 9\r\n\r\n{')
      .toArray();
    expect((await fetch(`${origin}/sandbox/faults/restart`, { method: 'POST' })).status).toBe(404);
    stop.abort();

    expect(dutiesWith(await report, 'fail')).toEqual(['requests', 'recipient', 'schema', 'signs']);
    const texts = [toHtml(await report), toJUnit(await report)];
    for (const text of texts) expect(text).toContain('&lt;img src=x&gt;');
    for (const text of texts) expect(text).not.toMatch(/<img|]]>/);
    for (const text of [...texts, ...JSON.parse(toJson(await report)).cases.map(({ message }) => message)]) {
      expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\u202e\uffff]|error of the run/u);
      expect(text).not.toContain(token);
    }
  });

  it.for([
    [{ oid: 'north' }, 'id'],
    [{ oid: undefined }, 'oid must be'],
    [{ oid: '2.999.201' }, 'is taken'],
    [{ apps: ['transport_layer_messages'] }, 'There is no app'],
    [{ apps: [] }, 'at least one app'],
    [{ cases: ['patient_transfer/forgeries'] }, 'There is no case'],
    [{ patience: 0 }, 'patience must be'],
    [{ key: { kty: 'RSA' } }, 'The key'],
    [{ role: 'both' }, 'role must be'],
    [{ lang: 'fr' }, 'lang must be'],
  ])('refuses %j', async ([options, message], { expect }) => {
    await expect(startConformanceRun({ oid: OID, ...options })).rejects.toThrow(message);
  });
});
