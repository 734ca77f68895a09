import { pause } from '@ucri2/client/internal/connection';

// Retries that have become due ring no bell, and a connection pooler may pass on no notification.
export const POLL_MS = 500;
const GATHER_MS = 50;

/** Wakes one worker. A ring while it is busy is kept for its next wait, so none is lost. */
export class Bell {
  private hasRung = false;
  private wake: (() => void) | undefined;

  ring(): void {
    this.hasRung = true;
    this.wake?.();
  }

  /**
   * `found` is how much work the worker's last query has found. More than one piece means that the room is busy,
   * and then it lets work gather for a moment, so that one query finds several pieces again.
   */
  async wait(signal: AbortSignal, found: number): Promise<void> {
    if (found > 1) await pause(GATHER_MS, signal);
    if (!this.hasRung && !signal.aborted) {
      const ring = (): void => this.ring();
      const timer = setTimeout(ring, POLL_MS);
      signal.addEventListener('abort', ring);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      clearTimeout(timer);
      signal.removeEventListener('abort', ring);
    }
    this.hasRung = false;
  }
}
