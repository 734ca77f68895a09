export type {
  ControlRoom,
  ControlRoomOptions,
  OpenOptions,
  RunOptions,
  SendOptions,
  TransactionOption,
} from './api.js';
export { openControlRoom } from './control-room.js';
export type { Transaction } from './database/joining.js';
export { DatabaseError, EventError } from './errors.js';
export type {
  Backlog,
  Conversation,
  ConversationFilter,
  ConversationOf,
  Delivery,
  HistoryEntry,
  Page,
  RoomApp,
  RoomEvent,
  RoomStatus,
  StoredDeadLetter,
} from './types.js';
