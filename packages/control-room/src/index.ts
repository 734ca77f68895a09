export type {
  AnswerOptions,
  ControlRoom,
  ControlRoomOptions,
  OpenOptions,
  ResendOptions,
  Room,
  RunOptions,
  SendOptions,
  TransactionOption,
} from './api.js';
export { openControlRoom } from './control-room.js';
export type { Transaction } from './database/joining.js';
export { DatabaseError, EventError } from './errors.js';
export type {
  Alarm,
  Backlog,
  Conversation,
  ConversationFilter,
  ConversationOf,
  Delivery,
  HistoryEntry,
  Page,
  Problem,
  RoomApp,
  RoomEvent,
  RoomHealth,
  RoomStatus,
  StoredDeadLetter,
} from './types.js';
