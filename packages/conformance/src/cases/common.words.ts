import type { Request } from '../scene/journal.js';
import { foreign, issuesInWords, joined, say, type Text } from '../text.js';

export const NO_MESSAGE = say('The system has sent no message.', 'Das System hat keine Nachricht gesendet.');
export const NO_REQUEST = say(
  'The system has made no such request.',
  'Das System hat keinen solchen Aufruf gemacht.',
);

export function lineOf({ method, route, path }: Request): string {
  return foreign(`${method} ${route ?? path}`, 80);
}

/** The first of some refused requests, with the broker's reason. */
export function refused(requests: Request[]): Text {
  const [first] = requests as [Request];
  const { code, codeName, reason, issues } = first.refusal as NonNullable<Request['refusal']>;
  const payload = first.envelope?.payload;
  const what = payload
    ? foreign(
        `${payload.appId} ${payload.appVersion} ${payload.schemaId} → ${first.envelope?.destinations[0]}`,
      )
    : lineOf(first);
  const count = requests.length;
  return joined([
    say(
      `The broker refused ${what} with code ${code} ${codeName}:`,
      `Das UCRM hat ${what} mit Code ${code} ${codeName} abgelehnt:`,
    ),
    issues.length > 0
      ? issuesInWords(issues, code === 464 ? payload : undefined)
      : say(reason, `„${reason}“`),
    ...(count > 1 ? [say(`It refused ${count} such requests.`, `Es gab ${count} solche Ablehnungen.`)] : []),
  ]);
}

export function during(caseId: string | undefined): Text {
  return caseId
    ? say(`during or after the case ${caseId}`, `im oder nach dem Prüffall ${caseId}`)
    : say('at the start', 'gleich zu Beginn');
}
