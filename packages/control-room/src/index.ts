export type {
  AnswerOptions,
  ControlRoom,
  ControlRoomOptions,
  OpenOptions,
  ResendOptions,
  ResolveOptions,
  Room,
  RoomWithAlarms,
  RunOptions,
  SendOptions,
  SettleOptions,
  TransactionOption,
} from './api.js';
export { openControlRoom } from './control-room.js';
export type { Transaction } from './database/joining.js';
export { DatabaseError, EventError } from './errors.js';
export type {
  Alarm,
  AlarmFilter,
  Backlog,
  Conversation,
  ConversationFilter,
  ConversationOf,
  Delivery,
  HealthWithAlarms,
  HistoryEntry,
  Page,
  Problem,
  RoomApp,
  RoomEvent,
  RoomHealth,
  RoomStatus,
  Settlement,
  StoredAlarm,
  StoredDeadLetter,
} from './types.js';
