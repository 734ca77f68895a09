import { type Issue, phrase, type Result, refuse, says } from '../issue/issue.js';
import type { Message } from '../message/types.js';

export interface Reply {
  schemaId: string;
  message: unknown;
}

/** Validates a reply as the kind that `schemaId` names or, without one, as the only kind that it fits. */
export function identifyReply(
  kinds: Message[],
  message: unknown,
  schemaId: string | undefined,
): Result<Reply> {
  const fitting: { ok: true; value: Reply; warnings: Issue[] }[] = [];
  let closest: Issue[] | undefined;
  for (const kind of kinds) {
    if (schemaId !== undefined && kind.schemaId !== schemaId) continue;
    const result = kind.validate(message);
    if (result.ok) fitting.push({ ...result, value: { schemaId: kind.schemaId, message } });
    else if (!closest || result.issues.length < closest.length) closest = result.issues;
  }

  const [only, other] = fitting;
  if (other) {
    const names = fitting.map(({ value }) => value.schemaId);
    return refuse(
      'ambiguous-reply',
      '',
      phrase('fits-several', `fits ${names.join(' and ')}; pass its schemaId`, { names }),
    );
  }
  if (only) return only;
  if (closest) return { ok: false, issues: closest };
  const names = kinds.map((kind) => kind.schemaId);
  return refuse('unknown-message', '', says`must be a reply: ${names}`);
}
