import type { SandboxListeners, Traffic } from '@ucri2/sandbox';
import { outliveClosedOutput, printable } from '../terminal.js';

const MAX_LINE = 400;
const MAX_UNREAD_BYTES = 1 << 20;

/** Names and reasons only: nothing of a message's content, nor of an envelope's description and tags. */
function lineOn(traffic: Traffic): string {
  if (traffic.type === 'refusal') {
    const { at, oid = 'nobody', method, path, httpStatus, code, codeName, reason } = traffic;
    return `${at}  refused  ${oid}  ${method} ${path}  ${httpStatus} ${code} ${codeName}: ${reason}`;
  }
  const { at, envelope, signature, dialect } = traffic;
  const { source, destinations, messageId, payload } = envelope;
  const kind = `${payload.appId} ${payload.appVersion} ${payload.schemaId}`;
  const verdict = `signature ${signature}${dialect ? ` (${dialect})` : ''}`;
  return `${at}  message  ${source} -> ${destinations[0]}  ${kind}  ${messageId}  ${verdict}`;
}

/** A test suite may read the banner and nothing more. Lines are then dropped, so that they do not fill the memory. */
export function createTrafficLog(): SandboxListeners {
  outliveClosedOutput();
  function log(line: string): void {
    if (process.stdout.writableLength > MAX_UNREAD_BYTES) return;
    process.stdout.write(`${printable(line.length > MAX_LINE ? `${line.slice(0, MAX_LINE)}...` : line)}\n`);
  }
  return {
    onTraffic: (traffic) => log(lineOn(traffic)),
    onDrop: ({ source, destinations, messageId }) =>
      log(`${new Date().toISOString()}  dropped  ${source} -> ${destinations[0]}  ${messageId}`),
  };
}
