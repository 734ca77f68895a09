import type { Result } from '@ucri2/common';
import { phrase, refuse } from '@ucri2/common/internal';
import { type Core, read, write } from '../core.js';
import { type AnyConversation, type Arrival, ownerOf } from '../decide/model.js';
import { takeIn } from '../decide/take-in.js';
import { deadLetterById, deleteDeadLetter, updateIssues } from '../store/dead-letters.js';
import { lock } from '../store/locks.js';
import { save } from '../store/save.js';
import type { Sql } from '../store/sql.js';
import { arrivalOf } from './arrival.js';
import { loadFor, locksOf, route } from './route.js';

type Redriven = Result<AnyConversation | undefined>;

function gone(): Redriven {
  return refuse('foreign-id', '', phrase('dead-letter-gone', 'names no dead letter that still waits'));
}

async function takeInAgain(sql: Sql, core: Core, id: string, arrival: Arrival): Promise<Redriven> {
  const routes = await route(sql, core.apps, [arrival]);
  await lock(sql, routes.flatMap(locksOf));
  // It may have been erased while the registry was asked, and must then stay so.
  if (!(await deadLetterById(sql, id))) return gone();
  const ledger = await loadFor(sql, routes, [ownerOf({ deadLetterId: id })]);
  ledger.redrivenId = id;
  const { issues, conversation } = takeIn(ledger, core, arrival);
  if (issues) return { ok: false, issues };
  await deleteDeadLetter(sql, id);
  await save(sql, ledger);
  return { ok: true, value: conversation && ledger.snapshot(conversation), warnings: arrival.warnings };
}

export async function redrive(core: Core, id: string | undefined): Promise<Redriven> {
  const letter = id === undefined ? undefined : await read(core, (sql) => deadLetterById(sql, id));
  if (!letter) return gone();
  const opened = await core.client.readEnvelope(letter.envelope);
  return write(core, undefined, async (sql) => {
    const result = opened.ok ? await takeInAgain(sql, core, letter.id, arrivalOf(opened.value)) : opened;
    if (!result.ok) await updateIssues(sql, letter.id, result.issues);
    return result;
  });
}
