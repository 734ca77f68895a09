import type { Alarm } from '@ucri2/control-room';

export const ALARM_CAUSES: Alarm[] = [
  'overdue',
  'unanswered',
  'undelivered',
  'dead-letter',
  'expired',
  'outdated',
  'accepted-twice',
  'crossed',
];
