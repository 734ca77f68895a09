import type { SentEnvelope } from '@ucri2/client';

export interface Letter {
  envelope: SentEnvelope;
  /** Given at the first fetch, as the reference server does. So no commit removes an unfetched message. */
  sequenceId?: number;
  /** Made by the fault `duplicate`, and not by a second send. */
  isCopy?: boolean;
  fetches?: number;
  /** The next commit that covers it leaves it in the queue. */
  survivesCommit?: boolean;
  /** It has a poll to itself, and then leaves the queue. So it cannot hold up those behind it. */
  comesAlone?: boolean;
  /** Runs until the message is committed or reported as timed out. */
  timer?: ReturnType<typeof setTimeout> | undefined;
}

/** One participant's queue. */
export class Mailbox {
  letters: Letter[] = [];
  /** These join the queue behind the next message. */
  heldBack: Letter[] = [];
  lastSequenceId = 0;
  /** Above 1, the ids have gaps, as at a broker with one counter for all rooms. */
  sequenceStep = 1;
  /** The most letters in one poll, however many it asks for. */
  maxBatch = Number.POSITIVE_INFINITY;

  /** Every letter that has not been committed. */
  get all(): Letter[] {
    return [...this.letters, ...this.heldBack];
  }

  fetch(count: number): Letter[] {
    const fetched = this.nextBatch(Math.min(count, this.maxBatch));
    for (const letter of fetched) {
      letter.fetches = (letter.fetches ?? 0) + 1;
      if (letter.sequenceId !== undefined) continue;
      this.lastSequenceId += this.sequenceStep;
      letter.sequenceId = this.lastSequenceId;
    }
    return fetched;
  }

  /** Removes and returns every fetched message up to the id. */
  commit(sequenceId: number): Letter[] {
    const covered = this.letters.filter(
      (each) => each.sequenceId !== undefined && each.sequenceId <= sequenceId,
    );
    const removed = new Set(covered.filter(({ survivesCommit }) => !survivesCommit));
    this.letters = this.letters.filter((letter) => !removed.has(letter));
    for (const letter of covered) letter.survivesCommit = false;
    for (const { timer } of removed) clearTimeout(timer);
    return [...removed];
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

  private nextBatch(count: number): Letter[] {
    const batch = this.letters.slice(0, count);
    const alone = batch.findIndex(({ comesAlone }) => comesAlone);
    if (alone === 0) return this.letters.splice(0, 1);
    return alone > 0 ? batch.slice(0, alone) : batch;
  }
}
