import { type ConversationFilter, openControlRoom, type RoomWithAlarms } from '@ucri2/control-room';
import { app } from '@ucri2/incident-transfer-with-patient';
import { type Sandbox, startSandbox } from '@ucri2/sandbox';
import pg from 'pg';
import { startCluster } from '../postgres/cluster.js';
import { figure, median } from './measure.js';
import { handOver, STORED } from './room.js';
import { controlRooms } from './room-contenders.js';
import { fillTables } from './room-fill.js';

const ROUNDS = 201;

type List = (room: RoomWithAlarms, peer: string) => Promise<unknown>;

// One row a page, since the empty room has no more to give.
function filtered(filter: ConversationFilter): List {
  return (room) => room.conversations({ ...filter, limit: 1 });
}

const LISTS: Record<string, List> = {
  'alarms()': (room) => room.alarms(),
  'open alarms': (room) => room.alarms({ status: 'open' }),
  "a conversation's alarms": (room) => room.alarms({ conversationId: '1' }),
  running: filtered({ running: true }),
  'not running': filtered({ running: false }),
  'a peer': (room, peer) => filtered({ peer })(room, peer),
  'an unknown peer': filtered({ peer: '2.999.404' }),
  'an app': filtered({ appId: app.id }),
  'an unused app': filtered({ appId: 'patient_transport' }),
};

/** A room that has handed one incident over, and its peer's OID. */
async function roomAfterHandover(
  sandbox: Sandbox,
  database: pg.Pool,
  url: string,
  name: string,
): Promise<[RoomWithAlarms, string]> {
  const [north, south] = [await sandbox.addParticipant(), await sandbox.addParticipant()];
  const stop = new AbortController();
  const rooms = await controlRooms(sandbox, [north, south], stop.signal, { url, name });
  await handOver(rooms).then(rooms.settled);
  stop.abort();
  await rooms.stopped;
  return [await openControlRoom({ ...north, apps: [app], database, schema: `${name}_north` }), south.oid];
}

export async function benchLists(): Promise<void> {
  const [cluster, sandbox] = await Promise.all([startCluster(), startSandbox()]);
  const { url } = cluster;
  const database = new pg.Pool({ connectionString: url });
  try {
    const rooms = [
      await roomAfterHandover(sandbox, database, url, 'empty'),
      await roomAfterHandover(sandbox, database, url, 'full'),
    ];
    await fillTables(url, ['full_north'], STORED);
    for (const [name, list] of Object.entries(LISTS)) {
      const times = rooms.map((): number[] => []);
      for (let round = 0; round < ROUNDS; round++) {
        for (const [index, room] of rooms.entries()) {
          const start = performance.now();
          await list(...room);
          times[index]?.push(performance.now() - start);
        }
      }
      const [empty = 0, full = 0] = times.map(median);
      console.log(
        `${name}: ${figure(empty)} ms, and ${figure(full / empty)}x with ${figure(STORED)} resolved entries`,
      );
    }
  } finally {
    await database.end();
    await Promise.all([sandbox.close(), cluster.remove()]);
  }
}
