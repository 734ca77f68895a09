export { describeAlarm } from './event/describe-alarm.js';
export { describeEvent } from './event/describe-event.js';
export type { DescribedAlarm, DescribedConversation, DescribedEvent } from './event/event.js';
export { explain } from './explain/explain.js';
export type { MessageNames } from './outlines.js';
export { type DescribeOptions, describe } from './sheet/describe.js';
export type { Row, Section, Sheet } from './sheet/sheet.js';
export { toText } from './sheet/to-text.js';
