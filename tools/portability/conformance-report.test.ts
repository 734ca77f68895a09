import { pathToFileURL } from 'node:url';
import { toHtml, toJUnit } from '@ucri2/conformance';
import { afterAll, describe, expect, it } from 'vitest';
import { DUTIES } from '../../packages/conformance/src/duties.js';
import { runSmallSystem } from '../../packages/conformance/src/testing/runs.js';
import { launchChromium, MARKUP, openPage } from '../testing/chromium.js';
import { scratchFolder } from '../testing/processes.js';

const { write } = scratchFolder();
const browser = await launchChromium();
afterAll(() => browser.close());

describe.each([
  ['en', 'The system breaks one binding duty.'],
  ['de', 'Das System verletzt eine Muss-Pflicht.'],
])('the report in %s', async (lang, conclusion) => {
  const report = await runSmallSystem({ fault: 'odd-hash', patience: 2, lang });
  const failure = report.cases.find(({ verdict }) => verdict === 'fail');
  for (const name of ['observation', 'message']) failure[name] += MARKUP;
  report.requests[0].body += MARKUP;
  const url = pathToFileURL(write(`${lang}.html`, toHtml(report))).href;

  it('works from disk, has every duty, and links the requests', async () => {
    const { page, errors, requests } = await openPage(browser, url);
    expect(await page.locator('.conclusion').textContent()).toBe(conclusion);
    expect(await page.locator('#duties td:first-child').allTextContents()).toEqual(Object.keys(DUTIES));
    await page.locator('article a[href^="#request"]').click();
    expect(await page.locator(':target pre').textContent()).toContain(MARKUP);
    expect([errors, requests, await page.locator('#injected').count()]).toEqual([[], [url], 0]);
  });

  it('fits the width of a sheet of A4', async () => {
    const { page } = await openPage(browser, url, { viewport: { width: 672, height: 986 } });
    await page.emulateMedia({ media: 'print' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(672);
  });

  it('is well-formed as JUnit XML, with its texts whole', async () => {
    const { page } = await openPage(browser, url);
    const texts = await page.evaluate((xml) => {
      const parsed = new DOMParser().parseFromString(xml, 'application/xml');
      return [...parsed.querySelectorAll('parsererror, failure')].map(({ textContent }) => textContent);
    }, toJUnit(report));
    expect(texts).toEqual([failure.message]);
  });
});
