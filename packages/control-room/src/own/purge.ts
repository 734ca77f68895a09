import { type Core, write } from '../core.js';
import {
  type PurgeOptions,
  purgeConversations,
  purgeHashes,
  purgeLooseAlarms,
  purgeLooseMessages,
} from '../store/purge.js';

/** Works in batches, so that no lock is held for long. */
export async function purge(
  core: Core,
  options: PurgeOptions,
): Promise<{ conversations: number; messages: number }> {
  const total = { conversations: 0, messages: 0 };
  for (const purgeBatch of [purgeConversations, purgeLooseMessages, purgeLooseAlarms]) {
    let after: string | undefined = '0';
    while (after !== undefined) {
      const from: string = after;
      const { conversations, messages, next } = await write(core, undefined, async (sql) => {
        const purged = await purgeBatch(sql, options, from);
        await purgeHashes(sql);
        return purged;
      });
      total.conversations += conversations;
      total.messages += messages;
      after = next;
    }
  }
  return total;
}
