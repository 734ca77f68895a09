import { EventError } from '@ucri2/control-room';
import { isOwnError } from '@ucri2/control-room/internal';
import { destination, pino, stdTimeFunctions } from 'pino';
import type { GatewayLog } from './options.js';
import { Problem } from './problem.js';

export function jsonLog(): GatewayLog {
  // Written at once, or the last lines before an exit could be lost or change places.
  const output = destination({ sync: true });
  return pino({ timestamp: stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } }, output);
}

/** What a log may say of an error. The message of any error but our own could quote patient data. */
export function loggable(error: unknown): object {
  if (error instanceof EventError) return { error: error.message, cause: loggable(error.cause) };
  if (isOwnError(error) || error instanceof Problem) return { error: error.message };
  if (!(error instanceof Error)) return { error: 'Something that is no error was thrown.' };
  const stack = error.stack ?? '';
  const frames = stack.includes(error.message) ? stack.replace(error.message, '').match(/^ {4}at .+/gm) : [];
  return { error: error.name, stack: frames?.map((frame) => frame.trim()) };
}
