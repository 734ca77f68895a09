import type { Fault, Schedule } from '../schedule.js';
import { Broker } from './broker.js';
import { CarelessPeer } from './careless-peer.js';
import type { SharedDatabase } from './database.js';
import { Dispatchers } from './dispatchers.js';
import { Network } from './network.js';
import type { Participant } from './participant.js';
import { OIDS, registryOf } from './registry.js';
import { type Limits, SdkRoom } from './sdk-room.js';
import { USAGES } from './topics.js';

const TIGHT: Limits = { answerWithin: 12, confirmWithin: 10, remindAfter: 8 };
const CALM: Limits = { ...TIGHT, answerWithin: 60, remindAfter: 50 };
// How long a fault lasts, from a moment to longer than every time limit.
const DURATIONS = [100, 400, 1500, 4000, 19_000];

/** Three rooms, their dispatchers, and the broker between them. */
export class World {
  readonly schedule: Schedule;
  readonly limits: Limits;
  readonly broker = new Broker();
  readonly network: Network;
  readonly dispatchers: Dispatchers;
  readonly rooms: SdkRoom[];
  readonly careless: CarelessPeer | undefined;
  readonly participants: Participant[];
  /** When the last fault that takes time will be over. */
  faultsEndAt = 0;
  private readonly stopped: unknown[] = [];

  constructor(schedule: Schedule, database: SharedDatabase) {
    const usage = USAGES[schedule.topic];
    this.schedule = schedule;
    this.limits = schedule.isCalm ? CALM : TIGHT;
    this.network = new Network(this.broker, registryOf(schedule));
    this.careless =
      schedule.careless && new CarelessPeer(OIDS[2] as string, this.broker, usage, schedule.careless);
    const surroundings = { database, network: this.network, usage, limits: this.limits };
    this.rooms = OIDS.filter((oid) => oid !== this.careless?.oid).map(
      (oid) => new SdkRoom(oid, surroundings),
    );
    this.participants = this.careless ? [...this.rooms, this.careless] : this.rooms;
    this.dispatchers = new Dispatchers(schedule, this.participants);
  }

  async start(): Promise<void> {
    for (const room of this.rooms) await room.start({ hasApps: true });
    this.careless?.listen();
  }

  /** Gives the end of all workers, which comes only as time passes. */
  stop(): Promise<unknown> {
    return Promise.all([...this.stopped, ...this.rooms.map((room) => room.stop({ isKilled: false }))]);
  }

  stage(fault: Fault, pick: number): void {
    const milliseconds = DURATIONS[pick % DURATIONS.length] as number;
    const isRare = pick % 4 === 3;
    const room = this.rooms[pick % this.rooms.length] as SdkRoom;
    switch (fault) {
      case 'loseRequest':
      case 'loseReply':
        this.network.losses.push({
          of: fault === 'loseReply' ? 'reply' : 'request',
          endpoint: isRare ? 'commit' : 'send',
        });
        return;
      case 'restartBroker':
        this.broker.restart();
        this.network.downUntil = Date.now() + milliseconds;
        break;
      case 'failHandler':
        this.faultsEndAt = Math.max(this.faultsEndAt, room.failHandler(milliseconds));
        return;
      case 'stopRoom':
      case 'dropApps':
        this.interrupt(room, fault, isRare, milliseconds);
        break;
      default:
        this.broker.mishaps.push({ kind: fault, milliseconds, strikesStatus: isRare });
        return;
    }
    this.faultsEndAt = Math.max(this.faultsEndAt, Date.now() + milliseconds);
  }

  /** Faults that have found nothing to strike are called off. */
  endFaults(): void {
    this.broker.mishaps = [];
    this.network.losses = [];
  }

  private interrupt(room: SdkRoom, fault: Fault, isKilled: boolean, milliseconds: number): void {
    if (!room.isUsable) return;
    this.stopped.push(room.stop({ isKilled }));
    const starting = fault === 'dropApps' ? room.start({ hasApps: false }) : undefined;
    setTimeout(async () => {
      await starting;
      if (room.isRunning) this.stopped.push(room.stop({ isKilled: false }));
      await room.start({ hasApps: true });
    }, milliseconds);
  }
}
