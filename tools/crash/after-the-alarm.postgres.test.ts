import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '@ucri2/client';
import { openControlRoom } from '@ucri2/control-room';
import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import fc from 'fast-check';
import pg from 'pg';
import { afterAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { openingOf } from '../testing/control-room/messages.js';
import { scratchFolder } from '../testing/processes.js';
import { SEED } from '../testing/values.js';
import { bundleInstance, startDesk } from './testing/processes.js';
import { accidents, until } from './testing/scene.js';

const url = inject('postgresUrl');
const pool = new pg.Pool({ connectionString: url });
afterAll(() => pool.end());
const file = await bundleInstance(scratchFolder().dir, 'desk');

/** A room whose peer fetches nothing. `room` opens and reads from this process, and never runs. */
async function setUp() {
  const atBroker = new Set();
  const sandbox = await startSandbox({
    onTraffic: ({ type, envelope }) => type === 'message' && atBroker.add(envelope.messageId),
  });
  onTestFinished(sandbox.close);
  const [account, peer] = [await sandbox.addParticipant(), await sandbox.addParticipant()];
  const schema = `room_${randomUUID().slice(0, 8)}`;
  const room = await openControlRoom({ ...account, apps: [app], database: pool, schema });
  await pool.query(`create table ${schema}.worklist (type text, conversation text, alarm text)`);
  const rowsOf = async (table) => (await pool.query(`select * from ${schema}.${table}`)).rows;
  const open = (answerWithin = 600) => room.open(Incident, openingOf(app), { to: peer.oid, answerWithin });
  const expire = () => pool.query(`update ${schema}.deadlines set due_at = now()`);
  const isIdle = async () => {
    const { outbox, events } = await room.status();
    return sandbox.waiting(account.oid) + outbox.count + events.count === 0;
  };
  return {
    ...{ sandbox, atBroker, schema, room, rowsOf, open, expire },
    accept: ({ opening }) =>
      createClient({ ...peer, apps: [app] }).send(
        Acknowledgement,
        Handover.accept(Handover.start(opening)).message,
        { to: account.oid },
      ),
    newDesk: () => startDesk(file, { url, schema, account }, accidents),
    idle: () => until(async () => (await isIdle()) && isIdle()),
    entries: async () => [...(await room.alarms()), ...(await room.alarms({ status: 'resolved' }))],
  };
}

/** Two dispatchers' processes, of which the first runs the room, and so many overdue handovers with their entries. */
async function withOverdue(count) {
  const scene = await setUp();
  const desks = await Promise.all([scene.newDesk(), scene.newDesk()]);
  await desks[0].call('run');
  await Promise.all(Array.from({ length: count }, () => scene.open()));
  await scene.idle();
  await scene.expire();
  await until(async () => (await scene.rowsOf('worklist')).length === count);
  return { ...scene, desks, overdue: await scene.room.alarms() };
}

/** Gives the server's id of the connection that waits for this one. */
function untilBlockedBy(pid) {
  const blocked = 'select pid from pg_stat_activity where $1 = any(pg_blocking_pids(pid))';
  return until(async () => (await pool.query(blocked, [pid])).rows[0]?.pid);
}

it('no attempt starts after a settle on another instance, and what is failed never reaches the broker', async () => {
  const { sandbox, atBroker, schema, room, rowsOf, open, newDesk, idle, entries } = await setUp();
  const [sender, dispatcher] = await Promise.all([newDesk(), newDesk()]);
  await sender.call('run');
  await open();
  await idle();

  const round = fc.record({
    outcome: fc.constantFrom('accepted', 'withdrawn'),
    // When the broker takes messages again. Until then, the sender keeps trying.
    returns: fc.constantFrom('before open', 'before settle', 'before commit', 'after commit'),
    callMs: fc.nat(30),
    commitMs: fc.nat(30),
  });
  const settled = [];
  for (const { outcome, returns, callMs, commitMs } of fc.sample(round, {
    ...SEED,
    numRuns: 80,
    unbiased: true,
  })) {
    const reach = (moment) => moment === returns && sandbox.faults.starting(false);
    sandbox.faults.starting(true);
    reach('before open');
    await dispatcher.call('begin');
    const { id } = await open();
    await sleep(callMs);
    reach('before settle');
    const { delivery } = await dispatcher.call('settle', id, outcome);
    const counted = `select message_id, attempts from ${schema}.messages where conversation_id = $1`;
    const [message] = await dispatcher.call('query', counted, [id]);
    reach('before commit');
    await sleep(commitMs);
    await dispatcher.call('commit');
    reach('after commit');
    settled.push({ ...message, delivery });
  }
  // The sender is still at work, and has come to the end of its queue.
  const last = await open();
  await idle();
  expect((await room.conversation(last.id)).delivery).toBe('sent');

  const attempts = new Map((await rowsOf('messages')).map((row) => [row.message_id, row.attempts]));
  expect(settled.filter((each) => attempts.get(each.message_id) !== each.attempts)).toEqual([]);
  const failed = settled.filter(({ delivery }) => delivery === 'failed');
  expect(failed.filter(({ message_id }) => atBroker.has(message_id))).toEqual([]);
  expect([await entries(), await rowsOf('worklist')]).toEqual([[], []]);
  // Each side has won some of the races.
  expect(failed.length).toBeGreaterThan(0);
  expect(settled.some(({ message_id }) => atBroker.has(message_id))).toBe(true);
});

it('a settle resolves the alarm that another instance is raising at that moment', async () => {
  const { schema, open, expire, newDesk, idle, entries } = await setUp();
  const [watcher, dispatcher] = await Promise.all([newDesk(), newDesk()]);
  await watcher.call('run');
  const { id } = await open();
  await idle();

  // The alarm's transaction takes the deadline, and then cannot store its entry.
  const pid = await watcher.call('begin');
  await watcher.call('query', `lock table ${schema}.alarm_causes in share mode`);
  await expire();
  const raisingPid = await untilBlockedBy(pid);
  const settling = dispatcher.call('settle', id, 'withdrawn');
  await untilBlockedBy(raisingPid);
  await watcher.call('commit');
  await settling;
  await idle();
  expect(await entries()).toMatchObject([{ status: 'resolved', alarms: ['overdue'] }]);
});

describe('two dispatchers who resolve at once', () => {
  it('both get the one note that stays', async () => {
    const { desks, overdue, entries } = await withOverdue(20);
    const resolved = [];
    for (const { id } of overdue) {
      const [first, second] = await Promise.all(
        desks.map((desk, index) => desk.call('resolve', id, `Platz ${index}`)),
      );
      expect(second).toEqual(first);
      resolved.push(first);
    }
    expect(await entries()).toEqual(resolved);
  });

  it('the second waits for the first, and keeps its note', async () => {
    const { desks, overdue, entries } = await withOverdue(1);
    const pid = await desks[0].call('begin');
    const first = await desks[0].call('resolve', overdue[0].id, 'Platz 0');
    const second = desks[1].call('resolve', overdue[0].id, 'Platz 1');
    await untilBlockedBy(pid);
    await desks[0].call('commit');
    expect(first).toMatchObject({ status: 'resolved', note: 'Platz 0' });
    expect([await second, ...(await entries())]).toEqual([first, first]);
  });
});

it('a cause that comes during a resolve gets a new entry, and holds up no other conversation', async () => {
  const { sandbox, room, desks, overdue, rowsOf, accept, idle, entries } = await withOverdue(2);
  const [held, other] = overdue;
  await desks[1].call('begin');
  await desks[1].call('resolve', held.id, 'Platz 1');
  sandbox.faults.expireMessages();
  await accept(other.conversation);
  await until(async () => (await room.conversation(other.conversation.id)).state.status === 'accepted');
  await desks[1].call('commit');
  await until(async () => (await room.alarms()).length === 2);
  await idle();

  const own = (await entries()).filter(({ conversation }) => conversation.id === held.conversation.id);
  expect(own).toMatchObject([
    { status: 'open', alarms: ['undelivered'] },
    { status: 'resolved', alarms: ['overdue'], id: held.id },
  ]);
  expect(await rowsOf('worklist')).toContainEqual({
    type: 'undelivered',
    conversation: held.conversation.id,
    alarm: own[0].id,
  });
});

describe('an instance that is killed loses and doubles no entry', () => {
  const COUNT = 5;

  async function kill({ child }) {
    child.kill('SIGKILL');
    await once(child, 'exit');
  }

  /** The broker takes nothing, so each handover gets two alarms. */
  async function inOutage() {
    const scene = await setUp();
    scene.sandbox.faults.starting(true);
    const [victim, successor] = await Promise.all([scene.newDesk(), scene.newDesk()]);
    const opened = await Promise.all(Array.from({ length: COUNT }, () => scene.open(1)));
    return { ...scene, victim, successor, ids: opened.map(({ id }) => id) };
  }

  /** Lets the successor do the rest, and gives the entries. */
  async function expectOneEntryEach({ successor, ids, rowsOf, idle, entries }) {
    await successor.call('run');
    await until(async () => (await rowsOf('deadlines')).length === 0);
    await idle();
    const listed = await entries();
    expect(listed.map(({ conversation }) => conversation.id).sort()).toEqual(ids.toSorted());
    const handled = await rowsOf('worklist');
    expect(handled).toHaveLength(2 * COUNT);
    for (const { id, status, alarms, conversation } of listed) {
      expect([status, alarms.toSorted()]).toEqual(['open', ['overdue', 'undelivered']]);
      for (const type of alarms)
        expect(handled).toContainEqual({ type, conversation: conversation.id, alarm: id });
    }
    return listed;
  }

  it('between an alarm and its event', async () => {
    const scene = await inOutage();
    const { victim, room, rowsOf } = scene;
    await victim.call('run', { hangs: true });
    await until(async () => victim.isHanging && (await room.alarms()).length === COUNT);
    await kill(victim);
    const before = await room.alarms();
    expect(await rowsOf('worklist')).toEqual([]);
    expect((await expectOneEntryEach(scene)).map(({ id }) => id)).toEqual(before.map(({ id }) => id));
  });

  it('while it stores the alarm', async () => {
    const scene = await inOutage();
    const { victim, successor, schema, entries } = scene;
    const pid = await successor.call('begin');
    await successor.call('query', `lock table ${schema}.alarm_causes in share mode`);
    await victim.call('run');
    const storingPid = await untilBlockedBy(pid);
    await kill(victim);
    // Otherwise the server would finish the statement that it has got already.
    await pool.query('select pg_terminate_backend($1)', [storingPid]);
    await successor.call('commit');
    expect(await entries()).toEqual([]);
    await expectOneEntryEach(scene);
  });
});
