import type { VNode } from 'preact';

const TONES = {
  good: ['valid', 'completed', 'answered', 'deployed', 'delivered', 'signed', 'connected'],
  busy: ['accepted', 'accepted by phone', 'assigned'],
  wary: ['pending', 'unknown', 'cleared'],
  bad: [
    'invalid',
    'rejected',
    'aborted',
    'failed',
    'overdue',
    'open',
    'refused',
    'dropped',
    'bad signature',
    'signature missing',
    'offline',
  ],
};

/** A status in a word. Its colour only repeats what the word says. */
export function Badge({ status }: { status: string }): VNode {
  const tone = Object.entries(TONES).find(([, statuses]) => statuses.includes(status))?.[0] ?? 'plain';
  return <span class={`badge ${tone}`}>{status}</span>;
}
