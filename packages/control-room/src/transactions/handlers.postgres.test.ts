import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { newPool } from '#tools/testing/control-room/pools.js';
import { newPeer, newRoom } from '#tools/testing/control-room/rooms.js';
import { blocksIn } from '#tools/testing/markdown.js';
import { scratchFolder } from '#tools/testing/processes.js';
import { ROOT } from '#tools/workspace.js';

const [, section] = readFileSync(join(ROOT, 'docs', 'database.md'), 'utf8').split('## A handler');
const [code] = blocksIn(section, 'ts');
const { dir, write } = scratchFolder();
symlinkSync(join(ROOT, 'tools', 'node_modules'), join(dir, 'node_modules'), 'junction');
const handlers = await import(write('handlers.ts', code));

it.each(['withDrizzle', 'withKysely'])(
  "the manual's handler %s writes exactly once, also after a failure",
  async (name) => {
    const schema = name.toLowerCase();
    const database = newPool({ options: `-c search_path=${schema}` });
    const [room, peer] = [await newRoom({ database, schema }), await newPeer()];
    await room.sql('create table ucri2.worklist (id text, type text)');
    room.start(async (event, transaction) => {
      await handlers[name](event, transaction);
      if (room.errors.length === 0) throw new Error('The first attempt fails');
    });
    await peer.tell(room, Incident, openingOf(app));
    expect(room.errors.map(({ cause }) => cause.message)).toEqual(['The first attempt fails']);
    expect(await room.sql('select * from ucri2.worklist')).toEqual([
      { id: room.events[0].id, type: 'opened' },
    ]);
  },
);
