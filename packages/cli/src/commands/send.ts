import { judge, nameOf, type Subject } from '@ucri2/apps/internal';
import { ClientError, SendError, type UcrmClient } from '@ucri2/client';
import { type ConnectionFlags, connect, inFlagNames } from '../broker/connection.js';
import type { Choice } from '../choice.js';
import { eachMessage, placeOf } from '../input/each-message.js';
import { type Language, printNotes } from '../notes.js';
import { BrokerError, note, print, printable, UsageError } from '../terminal.js';

type Options = ConnectionFlags & Choice & Language & { to: string; messageId?: string };

interface Outgoing {
  place: string;
  subject: Subject;
}

/** The four handover apps share their replies. Sent under the wrong app, one would reach no conversation. */
function requireOneApp({ place, subject: { kind, alternatives, message } }: Outgoing): void {
  const apps = new Set([kind, ...alternatives.filter(({ is }) => is(message))].map(({ appId }) => appId));
  if (apps.size > 1) throw new UsageError(`${place} fits ${[...apps].join(', ')}. Choose one with --app.`);
}

/** Gives nothing unless every message of the file is valid. */
async function checkedMessagesIn(file: string, options: Options): Promise<Outgoing[]> {
  const outgoing: Outgoing[] = [];
  await eachMessage([file], options, async (input) => {
    const verdict = judge(input.found);
    const { subject, issues, warnings } = verdict;
    const [place, isValid] = [placeOf(input), issues.length === 0];
    if (!isValid || warnings.length > 0) await printNotes(process.stderr, { ...verdict, place }, options);
    if (subject && isValid) outgoing.push({ place, subject });
    return isValid;
  });
  return process.exitCode ? [] : outgoing;
}

/** A broker takes a message with a wrong or missing signature, and only its receiver refuses it. */
async function warnOfKey(client: UcrmClient): Promise<void> {
  const failed = (await client.check()).find(({ name, ok }) => name === 'key' && !ok);
  if (failed) await note(`warning: ${printable(inFlagNames(failed.message))}`);
}

export async function send(file: string, options: Options): Promise<void> {
  const { client } = await connect(options);
  const outgoing = await checkedMessagesIn(file, options);
  if (outgoing.length === 0) return note('Nothing was sent.');
  outgoing.forEach(requireOneApp);
  const { to, messageId: givenId } = options;
  if (givenId && outgoing.length > 1) throw new UsageError('--message-id needs a file with one message.');
  await warnOfKey(client);

  // Output that nobody reads must not end the run halfway with exit code 0.
  process.exitCode = 1;
  for (const [index, { place, subject }] of outgoing.entries()) {
    try {
      const { messageId } = await client.send(subject.kind, subject.message, { to, messageId: givenId });
      const how = options.key ? 'signed' : 'unsigned';
      await print(
        process.stdout,
        `${place}: sent to ${to} as ${messageId} (${nameOf(subject.kind)}, ${how})`,
      );
    } catch (error) {
      if (!(error instanceof ClientError)) throw error;
      const mayRepeat = error instanceof SendError && error.mayHaveArrived;
      const rest = index < outgoing.length - 1 ? ' Nothing after it was sent.' : '';
      const how = outgoing.length > 1 ? 'put it in a file of its own and add' : 'add';
      const hint = mayRepeat ? ` To send it again, ${how} --message-id ${error.messageId}` : '';
      throw new BrokerError(`${place}: ${error.message}${rest}${hint}`);
    }
  }
  process.exitCode = 0;
}
