import { lineOf } from '../cases/common.words.js';
import { DUTIES, type DutyId } from '../duties.js';
import { type Finding, isComplaint } from '../scene/finding.js';
import type { Request } from '../scene/journal.js';
import type { Verdict } from '../terms.js';
import { foreign, type Language } from '../text.js';
import type { CaseInfo, CaseResult, DutyResult, RequestRecord } from './report.js';
import { WORDS } from './words.js';

const LINKED_REQUESTS = 5;
const LONGEST_BODY = 6000;

/** The worst first. */
export const VERDICTS: Verdict[] = ['fail', 'warning', 'pass', 'not-run'];

export function summaryOf(request: Request): string {
  const { httpStatus, refusal, isCut } = request;
  return `${lineOf(request)} → ${isCut ? '✕' : httpStatus}${refusal ? ` (${refusal.code})` : ''}`;
}

export function linkedRequestsOf({ requests }: Finding): Request[] {
  return [...new Set(requests)].slice(0, LINKED_REQUESTS).sort((a, b) => a.number - b.number);
}

export function recordOf(request: Request): RequestRecord {
  const { number, at, body, reply, refusal } = request;
  // An accepted send only gets its own envelope back.
  const isEcho = request.envelope && !refusal;
  return {
    number,
    at,
    summary: summaryOf(request),
    body: body && foreign(body.replace(/\r?\n\s*/g, ' '), LONGEST_BODY),
    reply: reply && !isEcho ? foreign(JSON.stringify(reply), LONGEST_BODY) : undefined,
  };
}

function sourcesOf(duty: DutyId, appIds: string[]): string[] {
  return DUTIES[duty].sources.map((source) =>
    appIds.length === 1 ? source.replace('<app>', `${appIds[0]}`) : source,
  );
}

export function resultOf(info: CaseInfo, finding: Finding, appIds: string[], lang: Language): CaseResult {
  const { verdict } = finding;
  const [duty] = info.duties as [DutyId];
  const words = WORDS[lang];
  const observation = finding.text[lang];
  const linked = linkedRequestsOf(finding);
  const lines = [observation];
  if (isComplaint(finding)) {
    lines.push(
      `${words.expected}: ${DUTIES[duty].text[lang]}`,
      `${words.source}: ${sourcesOf(duty, appIds).join('; ')}`,
    );
    if (linked.length > 0)
      lines.push(
        `${words.requests}: ${linked.map((each) => `#${each.number} ${summaryOf(each)}`).join(', ')}`,
      );
  }
  return {
    ...info,
    verdict,
    observation,
    message: lines.join('\n'),
    requests: linked.map(({ number }) => number),
  };
}

export function dutiesOf(cases: CaseResult[], appIds: string[], lang: Language): DutyResult[] {
  return (Object.keys(DUTIES) as DutyId[]).map((id) => {
    const { level, text, reading } = DUTIES[id];
    const verdicts = cases.filter(({ duties }) => duties.includes(id)).map(({ verdict }) => verdict);
    const verdict = VERDICTS.find((each) => verdicts.includes(each)) ?? 'not-run';
    return { id, level, text: text[lang], sources: sourcesOf(id, appIds), reading: reading?.[lang], verdict };
  });
}
