// Retries that have become due ring no bell, and a connection pooler may pass on no notification.
export const POLL_MS = 500;

/** Wakes one worker. A ring while it is busy is kept for its next wait, so none is lost. */
export class Bell {
  private hasRung = false;
  private wake: (() => void) | undefined;

  ring(): void {
    this.hasRung = true;
    this.wake?.();
  }

  async wait(signal: AbortSignal): Promise<void> {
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
