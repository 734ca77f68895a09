import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apps } from '@ucri2/apps';
import { app, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import { describe, expect, it, onTestFinished } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { database } from '#tools/testing/control-room/database.js';
import { openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import { newAccount, newRoom, until } from '#tools/testing/control-room/rooms.js';
import { blocksIn } from '#tools/testing/markdown.js';
import { scratchFolder } from '#tools/testing/processes.js';
import { ROOT } from '#tools/workspace.js';

const [code] = blocksIn(readFileSync(join(ROOT, 'docs', 'control-room.md'), 'utf8'), 'ts');
const { write } = scratchFolder();

describe("the manual's whole service", () => {
  it('has at most 30 lines, no cast, and no name of an app', () => {
    expect(code.trimEnd().split('\n').length).toBeLessThanOrEqual(30);
    expect(code.replace(/^import .*/gm, '')).not.toMatch(/\bas\b|\bany\b|@ts-|\w![.;,)]|appId/);
  });

  it('answers every app, shows German and alarms, and reports its health', async () => {
    const { serve } = await import(write('service.ts', code));
    const account = await newAccount();
    const stop = new AbortController();
    const service = await serve(account, database, 0, stop.signal);
    onTestFinished(() => Promise.all([stop.abort(), service.running]));
    const peer = (await newRoom()).start();
    let taken = 0;
    async function nextRow() {
      const row = await until(
        async () => (await database.query('select * from worklist order by event::bigint')).rows[taken],
      );
      taken++;
      return row;
    }
    const health = async () => (await fetch(`http://127.0.0.1:${service.health.address().port}/`)).status;

    for (const [index, each] of apps.filter(({ conversation }) => conversation).entries()) {
      const { state } = await peer.open(each.conversation.opening, openingOf(each), {
        to: account.oid,
        answerWithin: 600,
      });
      const row = await nextRow();
      expect(row).toMatchObject({ sheet: expect.stringContaining(peer.oid) });
      const [{ step, resourceRequestId }] = each.conversation.nextSteps(state);
      const catalogue = step === 'respond' && { ...EXAMPLES[each.id].response, requestId: undefined };
      await service.room.answer(
        row.conversation,
        step,
        catalogue || (resourceRequestId && { resourceRequestId }),
      );
      expect(each.conversation.isAnswered((await peer.event('replied', index)).conversation.state)).toBe(
        true,
      );
    }
    expect(await service.callsToMake()).toEqual([]);
    await peer.send(TextNotification, textAbout(openingOf(app), 'Tor \0 offen'), { to: account.oid });
    expect((await nextRow()).sheet).toContain('offen');

    await service.room.open(Incident, openingOf(app), { to: '2.999.404', answerWithin: 0.5 });
    const alarms = [await nextRow(), await nextRow()];
    const calls = await service.callsToMake();
    expect([...alarms, ...calls]).toMatchObject(
      Array(3).fill({ sheet: expect.stringContaining('Bitte anrufen') }),
    );
    expect(calls[0].alarms.toSorted()).toEqual(['overdue', 'undelivered']);
    await service.room.settle(calls[0].conversation.id, 'withdrawn');

    await until(async () => (await health()) === 200);
    await peer.client.send(app.messages.acknowledgement, EXAMPLES[app.id].acknowledgement, {
      to: account.oid,
    });
    await nextRow();
    expect([await service.callsToMake(), await health()]).toMatchObject([[{ alarms: ['dead-letter'] }], 503]);
  });
});
