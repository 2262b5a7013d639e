import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { html } from '../../../../src/export/answers/trend/page.js';
import { CHROMIUM, launch, open } from '../../../support/browser.js';
import { analysisOf, benchmark, buildsOf, steady } from '../../../support/histories.js';
import { QUIET_FAILURES } from '../../../support/reports.js';

const pageOf = (...given) => [...html(analysisOf(...given))].join('');

const ROWS = { seeks: 'FFF.......', writes: '.FFF.Fr. .', reads: '..F....FFF', ...steady(5, '..F.......') };
const REPORTS = buildsOf(ROWS, (build) => ({
  durationMs: 1000 + build,
  tables: benchmark(build < 6 ? 10 : 15).tables,
}));

test.each(QUIET_FAILURES)('the page is not green for %s, and has no plot without numbers', (_, report) => {
  const page = pageOf([report]);
  expect(page).toContain('<h1>Needs attention</h1>');
  expect(page).not.toMatch(/NaN|Infinity|undefined/);
});

describe.skipIf(!CHROMIUM && !process.env.CI)('in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  test('the grid shows each result of each test that failed, broken tests first', async () => {
    const page = await open(browser, pageOf(REPORTS), { viewport: { width: 1200, height: 1600 } });
    const rows = await page.$$eval('.row:not(.head)', (all) =>
      all.map((row) => {
        const { left, top, width } = row.querySelector('svg').getBoundingClientRect();
        const shown = (_, build) => document.elementFromPoint(left + (width * (build + 0.5)) / 10, top + 5);
        const cells = Array.from({ length: 10 }, shown).map((shape) => shape.getAttribute('class')?.[0] ?? ' ');
        return [row.textContent.replace(/\s+/g, ' ').trim(), cells.join('')];
      }),
    );
    expect(rows).toEqual([
      ['broken reads since build 7 (7.log)', 'ppoppppfff'],
      [expect.stringMatching(/^flaky writes failed 3 of 8 runs, 4 flips/), 'pfofpfrp p'],
      ['fixed seeks since build 3 (3.log)', 'ffoppppppp'],
    ]);
  });

  test('pass rate, duration and each changed figure have a plot, with its steps marked', async () => {
    const page = await open(browser, pageOf(REPORTS));
    expect(await page.locator('figcaption').allInnerTexts()).toEqual([
      'Pass rate',
      'Duration',
      'tap / results / parse / mean (ms)',
    ]);
    const place = await page.$eval('#figures .step', (step) => {
      const [mark, frame] = [step, step.parentElement].map((one) => one.getBoundingClientRect());
      return (mark.x + mark.width / 2 - frame.x) / frame.width;
    });
    expect(place).toBeCloseTo(0.6);
    expect(await page.innerText('.steps')).toBe('10 → 15 (+50%, worse) at build 6 (6.log)');
  });

  test('log text stays text, and fits a phone', async () => {
    const text = `"><img src=x onerror=alert(1)></title></svg>${'long'.repeat(40)}`;
    const reports = buildsOf({ [text]: '...FFF' }, (build) => benchmark(build < 3 ? 1 : 2, { name: text }, text));
    const page = await open(
      browser,
      pageOf(reports, () => text),
      { viewport: { width: 375, height: 700 } },
    );
    expect(await page.locator('img, script').count()).toBe(0);
    expect(await page.innerText('.test')).toContain(text);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });
});
