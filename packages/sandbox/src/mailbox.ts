import type { SentEnvelope } from '@ucri2/client';

export interface Letter {
  envelope: SentEnvelope;
  /** Given at the first fetch, as the reference server does. So no commit removes an unfetched message. */
  sequenceId?: number;
  /** Made by the fault `duplicate`, and not by a second send. */
  isCopy?: boolean;
  /** Runs until the message is committed or reported as timed out. */
  timer?: ReturnType<typeof setTimeout> | undefined;
}

/** One participant's queue. */
export class Mailbox {
  letters: Letter[] = [];
  /** These join the queue behind the next message. */
  heldBack: Letter[] = [];
  private lastSequenceId = 0;

  /** Every letter that has not been committed. */
  get all(): Letter[] {
    return [...this.letters, ...this.heldBack];
  }

  fetch(count: number): Letter[] {
    const fetched = this.letters.slice(0, count);
    for (const letter of fetched) letter.sequenceId ??= ++this.lastSequenceId;
    return fetched;
  }

  /** Removes and returns every fetched message up to the id. */
  commit(sequenceId: number): Letter[] {
    const isCovered = (letter: Letter): boolean =>
      letter.sequenceId !== undefined && letter.sequenceId <= sequenceId;
    const removed = this.letters.filter(isCovered);
    this.letters = this.letters.filter((letter) => !isCovered(letter));
    for (const { timer } of removed) clearTimeout(timer);
    return removed;
  }

  /** Begins the sequence ids again. */
  reset(keepMessages: boolean): void {
    this.lastSequenceId = 0;
    this.letters.push(...this.heldBack.splice(0));
    for (const letter of this.letters) {
      delete letter.sequenceId;
      if (!keepMessages) clearTimeout(letter.timer);
    }
    if (!keepMessages) this.letters = [];
  }
}
