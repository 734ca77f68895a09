import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as incidents from '@ucri2/incident-transfer';
import * as patients from '@ucri2/incident-transfer-with-patient';
import { TextNotification } from '@ucri2/notification-text';
import * as transports from '@ucri2/patient-transport';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '#tools/testing/processes.js';
import { ROOT } from '#tools/workspace.js';
import { database } from './testing/database.js';
import { openingOf, textAbout } from './testing/messages.js';
import { newAccount, newRoom, until } from './testing/rooms.js';

const [, code] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs', 'control-room.md'), 'utf8'));
const { write } = scratchFolder();

describe("the manual's whole service", () => {
  it('has at most 60 lines, and no cast', () => {
    expect(code.trimEnd().split('\n').length).toBeLessThanOrEqual(60);
    expect(code.replace(/^import .*/gm, '')).not.toMatch(/\bas\b|\bany\b|@ts-|\w![.;,)]/);
  });

  it('answers three apps, shows German, alerts and reports its health', async () => {
    const { serve } = await import(write('service.ts', code));
    const account = await newAccount();
    const stop = new AbortController();
    const service = await serve(account, database, 0, stop.signal);
    onTestFinished(() => Promise.all([stop.abort(), service.running]));
    const peer = (await newRoom()).start();
    async function worklistWith(count) {
      const { rows } = await database.query('select * from worklist order by event::bigint');
      return rows.length === count && rows;
    }

    for (const [index, { app, Incident }] of [incidents, patients, transports].entries()) {
      await peer.open(Incident, openingOf(app), { to: account.oid, answerWithin: 600 });
      const row = (await until(() => worklistWith(index + 1)))[index];
      expect(row).toMatchObject({ alert: false, sheet: expect.stringContaining('Amselstieg 14b') });
      await service.answer(row.conversation, 'accept');
      expect((await peer.event('replied', index)).conversation.state.status).toBe('accepted');
    }

    const own = await service.open(incidents.Incident, openingOf(incidents.app), {
      to: peer.oid,
      answerWithin: 600,
    });
    await service.send(TextNotification, textAbout(own.opening), { to: peer.oid });
    const { id, state } = (await peer.event('notified')).conversation;
    await peer.reply(id, incidents.Handover.reject(state));
    await peer.send(TextNotification, textAbout(own.opening, 'Tor \0 offen'), { to: account.oid });
    const heard = (await until(() => worklistWith(5))).slice(3).map(({ sheet }) => sheet);
    expect(heard).toEqual([expect.stringMatching(/abgelehnt/i), expect.stringContaining('offen')]);

    await service.open(incidents.Incident, openingOf(incidents.app), { to: '2.999.404', answerWithin: 0.5 });
    const alerts = (await until(() => worklistWith(7))).slice(5);
    expect(alerts).toMatchObject(
      Array(2).fill({ alert: true, sheet: expect.stringContaining('Bitte anrufen') }),
    );
    const response = await fetch(`http://127.0.0.1:${service.health.address().port}/`);
    expect([response.status, (await response.json()).listening]).toEqual([200, true]);

    const refused = await serve({ ...account, password: 'wrong' }, database, 0, stop.signal);
    onTestFinished(() => Promise.all([stop.abort(), refused.running]));
    expect((await fetch(`http://127.0.0.1:${refused.health.address().port}/`)).status).toBe(503);
  });
});
