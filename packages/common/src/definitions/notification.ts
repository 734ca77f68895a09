import { Type } from 'typebox';
import { adviseOnPastTime } from '../advice/time.js';
import { optional, ownTimestamp, required, Text } from './fields.js';
import { closed } from './objects.js';

export const Notification = closed(
  'Notification',
  'A remark on an incident. Mind that `silent: true` means "show it".',
  {
    timestamp: ownTimestamp('Zeitstempel', 'When the sender recorded the remark.', {
      advice: [adviseOnPastTime],
      display: { frame: '{} –' },
    }),
    message: required(Text, 'Benachrichtigungstext', 'The text of the remark.'),
    category: optional(Text, 'Benachrichtigungskategorie', "A category of the sender's own choice.", {
      display: { frame: '[{}]' },
    }),
    silent: optional(
      Type.Boolean(),
      'Sichtbarkeit',
      'In spite of its name: true to show the remark to the dispatcher, false to only log it.',
      { display: { words: { true: 'zur Anzeige', false: 'nur Protokoll' }, frame: '({})' } },
    ),
  },
  { display: { line: [['timestamp', 'category', 'message', 'silent']], isRemark: true } },
);
