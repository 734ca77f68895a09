import type { Role } from '@ucri2/common';
import type { Settlement } from '@ucri2/control-room';
import type { AlarmDesk } from './alarm-desk.js';
import type { AnyStep, Opening, State } from './topics.js';

/** A conversation as one side holds it. */
export interface View {
  id: string;
  role: Role;
  peer: string;
  opening: Opening;
  state: State;
  answerBy?: string;
  settled?: Settlement;
  cooperative?: boolean;
}

/** What a dispatcher can do with a control room's system, whoever has built it. */
export interface Participant {
  readonly oid: string;
  /** Whether a dispatcher can work with it now. */
  readonly isUsable: boolean;
  /** Only this SDK has a list of alarms. */
  readonly desk?: AlarmDesk;
  /** The time by its own clock. */
  now(): Date;
  /** The oldest first. */
  views(): Promise<View[]>;
  /** Gives the conversation, unless the opening is refused. */
  open(opening: Opening, to: string, cooperative: boolean): Promise<View | undefined>;
  /** Gives false if the step is refused. */
  reply(view: View, step: AnyStep): Promise<boolean>;
  text(message: object, to: string): Promise<void>;
  /** Each of these gives what can be done now, as functions that do it. */
  resends(): Promise<(() => Promise<void>)[]>;
  redrives(): Promise<(() => Promise<void>)[]>;
}
