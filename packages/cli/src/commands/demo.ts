import { PGlite } from '@electric-sql/pglite';
import { Handover } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import { startRoom } from '../demo/room.js';
import {
  acceptedHandover,
  crossedHandovers,
  hearReply,
  offer,
  rejectedHandover,
  rejectedTransport,
  unansweredHandover,
} from '../demo/scenes.js';

export async function demo(): Promise<void> {
  const sandbox = await startSandbox();
  console.log(
    `Two control rooms, each with its own key and tables, talk through a sandbox UCRM at ${sandbox.baseUrl}`,
  );
  const database = new PGlite();
  const southAccount = await sandbox.addParticipant();
  const north = await startRoom('North', await sandbox.addParticipant(), database);
  let south = await startRoom('South', southAccount, database);
  try {
    console.log('\n1. A handover that is accepted and completed');
    await acceptedHandover(north, south);
    console.log('\n2. A handover that is rejected');
    await rejectedHandover(north, south);
    console.log('\n3. A transport that is rejected, with an alternative');
    await rejectedTransport(north, south);

    console.log('\n4. A room that is stopped before its reply has gone out');
    const { id, state } = await offer(north, south);
    await south.stop();
    await south.reply(id, Handover.accept(state));
    south.say(`stopped, with ${(await south.status()).outbox.count} reply in its outbox`);
    south = await startRoom('South', southAccount, database);
    south.say('started again');
    await hearReply(north);

    console.log('\n5. Two handovers that cross');
    await crossedHandovers(north, south);

    console.log('\n6. A handover that nobody answers in time');
    await south.stop();
    await unansweredHandover(north, south);
  } finally {
    await Promise.all([north.stop(), south.stop()]);
    await Promise.all([sandbox.close(), database.close()]);
  }
}
