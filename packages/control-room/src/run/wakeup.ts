import { pause } from '@ucri2/client/internal/connection';

// Retries and deadlines that become due send no notification, and a connection pooler may pass on none at all.
export const POLL_MS = 500;
const GATHER_MS = 50;

/** Wakes one worker. A call while it is busy is kept for its next wait, so none is lost. */
export class Wakeup {
  private isPending = false;
  private resume: (() => void) | undefined;

  wake(): void {
    this.isPending = true;
    this.resume?.();
  }

  /**
   * `found` is how much work the worker's last query has found. More than one piece means that the room is busy,
   * and then it lets work gather for a moment, so that one query finds several pieces again.
   */
  async wait(signal: AbortSignal, found = 0): Promise<void> {
    if (found > 1) await pause(GATHER_MS, signal);
    if (!this.isPending && !signal.aborted) {
      const wake = (): void => this.wake();
      signal.addEventListener('abort', wake);
      await new Promise<void>((resolve) => {
        this.resume = resolve;
      });
      signal.removeEventListener('abort', wake);
    }
    this.isPending = false;
  }
}
