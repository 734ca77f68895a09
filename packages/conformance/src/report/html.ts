// `html` escapes every value, so whatever the system has sent stays text.
import { html, raw } from 'hono/html';
import type { Verdict } from '../terms.js';
import { conclusionOf } from './conclusion.js';
import type { CaseResult, DutyResult, Report, RequestRecord } from './report.js';
import { VERDICTS } from './results.js';
import { STYLE } from './style.js';
import { WORDS } from './words.js';

type Html = ReturnType<typeof html>;

function badge({ lang }: Report, verdict: Verdict, count?: number): Html {
  return html`<span class="verdict ${verdict}">${WORDS[lang].verdicts[verdict]}${count === undefined ? '' : `: ${count}`}</span>`;
}

function casesOf({ cases }: Report, { id }: DutyResult): CaseResult[] {
  return cases.filter(({ duties }) => duties.includes(id));
}

function linksOf({ requests }: CaseResult): Html[] {
  return requests.map((number) => html` <a href="#request-${number}">#${number}</a>`);
}

/** What follows the first line is material to compare, such as a canonical text. */
function observationOf({ observation }: CaseResult, links: Html[] = []): Html {
  const [said, ...material] = observation.split('\n');
  return html`<p>${said}${links}</p>${material.length > 0 && html`<pre>${material.join('\n')}</pre>`}`;
}

function summary(report: Report): Html {
  const { lang, duties, outcome, oid, role, apps, startedAt, seconds, patience, versions } = report;
  const words = WORDS[lang];
  const count = (verdict: Verdict): number => duties.filter((duty) => duty.verdict === verdict).length;
  const tone = outcome === 'finished' && !report.isInconclusive ? VERDICTS.find(count) : 'fail';
  const date = new Date(startedAt).toLocaleString(lang === 'de' ? 'de-DE' : 'en-GB', {
    dateStyle: 'long',
    timeStyle: 'long',
    timeZone: 'UTC',
  });
  const manner = [
    report.isUnattended ? words.unattended : words.attended,
    ...(report.isPartial ? [words.partial] : []),
  ];

  return html`<h1>${words.title}</h1>
<div class="box ${tone}">
  <p class="conclusion">${conclusionOf(report)}</p>
  <p class="counts">${VERDICTS.map((verdict) => badge(report, verdict, count(verdict)))}</p>
</div>
<dl>
  <dt>${words.system}</dt><dd>OID ${oid}${role && `, ${words.roles[role]}`}</dd>
  <dt>${words.apps}</dt><dd>${apps.join(', ')}</dd>
  <dt>${words.date}</dt><dd><time datetime="${startedAt}">${date}</time></dd>
  <dt>${words.run}</dt><dd>${manner.join(', ')}, ${seconds} s, ${words.patience} ${patience} s</dd>
  <dt>${words.versions}</dt><dd>@ucri2/conformance ${versions.conformance}, Client API ${versions.clientApi}, ${words.standard} ${versions.standardCommit}</dd>
</dl>
<p class="quiet small">${words.disclaimer} ${words.legend}</p>`;
}

function finding(report: Report, result: CaseResult): Html {
  const words = WORDS[report.lang];
  const duty = report.duties.find(({ id }) => result.duties.includes(id));
  return html`<article class="box ${result.verdict}">
  <h3>${badge(report, result.verdict)} <span>${result.title}</span> <code class="quiet">${result.id}</code></h3>
  ${observationOf(result)}
  <dl class="small">
    <dt>${words.expected}</dt><dd><a href="#${duty?.id}">${duty?.text}</a></dd>
    <dt>${words.source}</dt><dd>${duty?.sources.join('; ')}</dd>
    ${result.requests.length > 0 && html`<dt>${words.requests}</dt><dd>${linksOf(result)}</dd>`}
  </dl>
</article>`;
}

function dutyRow(report: Report, duty: DutyResult): Html {
  const words = WORDS[report.lang];
  const cases = casesOf(report, duty);
  const run = cases.filter(({ verdict }) => verdict !== 'not-run').length;
  return html`<tr>
  <td class="key"><a href="#${duty.id}"><code>${duty.id}</code></a></td>
  <td>${duty.text}</td>
  <td>${words.levels[duty.level]}</td>
  <td>${badge(report, duty.verdict)}${run > 0 && run < cases.length && html`<p class="quiet small key">${words.casesRun(run, cases.length)}</p>`}</td>
</tr>`;
}

function caseRow(report: Report, result: CaseResult): Html {
  return html`<tr>
  <td>${badge(report, result.verdict)}</td>
  <td><p>${result.title} <span class="quiet small">(<code>${result.id}</code>, ${WORDS[report.lang].kinds[result.kind]})</span></p>
    <div class="quiet small">${observationOf(result, linksOf(result))}</div></td>
</tr>`;
}

function dutySection(report: Report, duty: DutyResult): Html {
  const words = WORDS[report.lang];
  const cases = casesOf(report, duty);
  return html`<section class="duty" id="${duty.id}">
  <h3><code>${duty.id}</code> ${duty.text}</h3>
  <p class="quiet small">${words.source}: ${duty.sources.join('; ')}. ${duty.reading}</p>
  ${cases.length > 0 ? html`<table>${cases.map((each) => caseRow(report, each))}</table>` : html`<p>${words.noCase}</p>`}
</section>`;
}

function requestSection({ lang }: Report, { number, at, summary, body, reply }: RequestRecord): Html {
  const part = (label: string, text: string | undefined): Html | undefined =>
    text ? html`<span class="quiet small">${label}</span><pre>${text}</pre>` : undefined;
  return html`<section class="request" id="request-${number}">
  <p><strong>#${number}</strong> <code>${summary}</code> <span class="quiet small">${at}</span></p>
  ${part(WORDS[lang].request, body)}${part(WORDS[lang].reply, reply)}
</section>`;
}

/** One page that loads nothing and runs no script, so that it works from disk. */
export function toHtml(report: Report): string {
  const { lang, cases, duties, requests } = report;
  const words = WORDS[lang];
  const findings = ['fail', 'warning'].flatMap((verdict) => cases.filter((each) => each.verdict === verdict));
  const hasCut = requests.some((request) => request.summary.includes('✕'));

  return String(html`<!doctype html>
<html lang="${lang}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${words.title}, ${report.oid}</title>
<style>${raw(STYLE)}</style>
${summary(report)}
${findings.length > 0 && html`<h2>${words.findings}</h2>${findings.map((each) => finding(report, each))}`}
<h2>${words.duties}</h2>
<table id="duties">
<thead><tr><th colspan="2">${words.duty}</th><th>${words.level}</th><th>${words.verdict}</th></tr></thead>
${duties.map((duty) => dutyRow(report, duty))}
</table>
<h2>${words.cases}</h2>
${duties.map((duty) => dutySection(report, duty))}
${requests.length > 0 && html`<h2>${words.requests}</h2>`}
${hasCut && html`<p class="quiet small">${words.cut}</p>`}
${requests.map((request) => requestSection(report, request))}
</html>
`);
}
