import { html } from 'hono/html';
import { conclusionOf } from './conclusion.js';
import type { CaseResult, Report } from './report.js';

/** The verdicts, as `{ outcome, isInconclusive?, cases: [{ id, duties, verdict, message }] }`. */
export function toJson({ outcome, isInconclusive, cases }: Report): string {
  const verdicts = cases.map(({ id, duties, verdict, message }) => ({ id, duties, verdict, message }));
  return `${JSON.stringify({ outcome, isInconclusive, cases: verdicts }, null, 2)}\n`;
}

// The escapes of `html` are those of XML too.
function testCaseOf({ id, duties, verdict, observation, message }: CaseResult): unknown {
  const content = {
    fail: html`<failure message="${observation}">${message}</failure>`,
    'not-run': html`<skipped message="${observation}"/>`,
    warning: html`<system-out>warning: ${message}</system-out>`,
    pass: '',
  }[verdict];
  return html`  <testcase classname="${duties.join(' ')}" name="${id}">${content}</testcase>\n`;
}

/** JUnit XML. A warning passes with its text as output, and a run that did not finish or has no result adds an error. */
export function toJUnit(report: Report): string {
  const { cases, outcome, seconds, startedAt } = report;
  const count = (verdict: string): number => cases.filter((each) => each.verdict === verdict).length;
  const ending = report.isInconclusive ? 'inconclusive' : outcome;
  const errors =
    ending === 'finished'
      ? []
      : [
          html`  <testcase classname="run" name="${ending}"><error message="${conclusionOf(report)}"/></testcase>\n`,
        ];
  return String(html`<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="ucri2 conform" tests="${cases.length + errors.length}" failures="${count('fail')}" errors="${errors.length}" skipped="${count('not-run')}" time="${seconds}" timestamp="${startedAt.slice(0, 19)}">
${cases.map(testCaseOf)}${errors}</testsuite>
`);
}
