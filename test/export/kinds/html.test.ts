import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { render } from '../../../src/index.js';
import { CHROMIUM, launch, open } from '../../support/browser.js';
import { scratch, trpi } from '../../support/cli.js';
import { fixture } from '../../support/fixtures.js';
import { QUIET_FAILURES, reportSaying, reportWith } from '../../support/reports.js';

const at = (file, line) => ({ location: { file, line } });

const MIXED = {
  properties: { seed: 42 },
  cases: [
    { name: 'adds', suite: 'sum', status: 'passed', durationMs: 5 },
    { name: 'carries', suite: 'sum', status: 'failed', durationMs: 2000, message: 'got 3', ...at('sum.t', 7) },
    { name: 'divides', status: 'skipped', message: 'no FPU' },
    { name: 'waits', status: 'passed', durationMs: 70 },
  ],
  diagnostics: [
    { severity: 'warning', message: 'unused x', ...at('a.c', 1) },
    { severity: 'error', message: 'no such name', ...at('b.c', 2) },
    { severity: 'warning', message: 'unused y', ...at('a.c', 3) },
  ],
};

const DISKS = {
  kind: 'monitor',
  tables: [
    {
      name: 'disks',
      columns: [{ name: 'time' }, { name: 'DEV' }, { name: 'tps' }, { name: 'errors' }],
      rows: [1, 2, 3].flatMap((n) => [
        [`10:00:0${n}`, 'sda', n, 0],
        [`10:00:0${n}`, 'sdb', 10 * n, 0],
      ]),
    },
  ],
};

describe('the file', () => {
  test.each(QUIET_FAILURES)('is not green for %s', (_, report, words) => {
    const html = render(report, 'html');
    expect(html).toMatch(/<h1>(?:Failed|Incomplete)<\/h1>/);
    expect(html).not.toMatch(/class="bar"[^>]*><span class="passed"[^>]*><\/span><\/div>/);
    expect(/<section id="failures">.*?<\/section>/s.exec(html)[0]).toContain(words);
  });

  test('is titled for the whole when it merges logs', () => {
    const report = reportWith(MIXED, { source: { name: 'other.log', path: 'other.log' } });
    expect(render(report, 'html')).toContain('<title>Failed: 2 logs</title>');
    expect(render({ ...report, component: { name: 'cart', version: '' } }, 'html')).toContain(
      '<title>Failed: cart</title>',
    );
  });

  test('counts the failures that it does not write out, and still tells of a cut run', () => {
    const cases = Array.from({ length: 600 }, (_, index) => ({ name: `t${index}`, status: 'failed' }));
    const html = render(reportWith({ cases }, { complete: false }), 'html');
    expect(html).toContain('… and 100 more failures');
    expect(html).toContain('did not reach its end');
  });

  test("is the same from the command, the built library and the source, and has uPlot's licence", async () => {
    const { path } = fixture('tap/node-mixed.log');
    const output = join(scratch(), 'report.html');
    expect(trpi([path, '-o', output]).status).toBe(0);
    const built = await import('../../../dist/index.js');
    const report = await built.parseFile(path);
    const html = render(report, 'html');
    expect(readFileSync(output, 'utf8')).toBe(html);
    expect(built.render(report, 'html')).toBe(html);
    expect(html).toMatch(/includes uPlot\.\s+The MIT License/);
  });
});

describe.skipIf(!CHROMIUM && !process.env.CI)('the page in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  const show = (report, options) => open(browser, render(report, 'html'), options);
  const titlesIn = (page, id) => page.locator(`#${id} .title`).allInnerTexts();

  /** Charts are drawn as they come near the screen. */
  async function firstChart(page) {
    await page.locator('#figures').scrollIntoViewIfNeeded();
    const area = page.locator('.u-over').first();
    await area.scrollIntoViewIfNeeded();
    return area;
  }

  /** Moves the pointer to the end of the first chart, and gives what the chart tells of that sample. */
  async function lastReadout(page) {
    const area = await firstChart(page);
    await area.hover({ position: { x: (await area.boundingBox()).width - 3, y: 50 } });
    return page.locator('.readout:visible > *').allTextContents();
  }

  test('shows the verdict, failures, properties and ranges without JavaScript', async () => {
    const page = await show(reportWith(MIXED, DISKS), { javaScriptEnabled: false });
    const text = await page.locator('body').innerText();
    expect(text).toMatch(/^✕\s+Failed\s+.*\s+4\s+tests\s+2\s+passed\s+1\s+failed\s+1\s+skipped\s+1\s+error/);
    expect(text).toMatch(/sum › carries\s+test\s+sum\.t:7.*\s+got 3/);
    expect(text).toMatch(/seed\s+42/);
    expect(text).toMatch(/tps\s+1\s+11\s+30/);
  });

  test('lists the slowest tests, and the diagnostics by file with errors first', async () => {
    const page = await show(reportWith(MIXED));
    expect(await titlesIn(page, 'slowest')).toEqual(['sum › carries', 'waits', 'sum › adds']);
    expect(await page.locator('#diagnostics h3').allInnerTexts()).toEqual(['b.c 1 diagnostic', 'a.c 2 diagnostics']);
    expect(await titlesIn(page, 'diagnostics')).toEqual(['no such name', 'unused x', 'unused y']);
  });

  test('searches, filters and opens tests by keyboard alone', async () => {
    const page = await show(reportWith(MIXED));
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('Tab', 'Tab', 'Enter', 'Tab'); // the link to the tests, then their search box
    await page.keyboard.type('SUM');
    expect(await titlesIn(page, 'tests')).toEqual(['sum › adds', 'sum › carries']);
    await press('Tab', 'ArrowRight', 'ArrowRight');
    expect(await titlesIn(page, 'tests')).toEqual(['sum › carries']);
    await press('Tab', 'Enter');
    expect(await page.locator('#tests pre:visible').innerText()).toBe('got 3');
  });

  test('finds any of 100,000 tests, with only a page of them in the document', async () => {
    const cases = Array.from({ length: 100_000 }, (_, n) => ({ name: `case ${n}.`, status: 'passed', logLine: n + 1 }));
    const page = await show(reportWith({ cases }));
    const status = page.locator('#tests [role=status]');
    expect(await status.isVisible()).toBe(false);
    await page.getByText('List and search 100,000 tests').click();
    expect(await status.innerText()).toBe('50 of 100,000 tests');
    expect(await page.locator('*').count()).toBeLessThan(1000);

    await page.locator('#tests .entry summary').first().click();
    await page.getByRole('button', { name: 'Show more' }).click();
    expect(await status.innerText()).toBe('300 of 100,000 tests');
    expect(await page.locator('#tests .entry[open] .title').allInnerTexts()).toEqual(['case 0.']);

    await page.getByLabel('Search tests').fill('99999');
    expect(await titlesIn(page, 'tests')).toEqual(['case 99999.']);
  });

  test('plots each column that changes, with a line for each device that the legend has on', async () => {
    const page = await show(reportWith(DISKS));
    expect(await lastReadout(page)).toEqual(['10:00:03', 'sdb30', 'sda3']);
    expect(await page.locator('figcaption').allInnerTexts()).toEqual(['tps']);
    expect(await page.locator('.plots .hint').innerText()).toBe('Constant: errors 0');

    await page.getByRole('checkbox', { name: 'sdb' }).uncheck();
    expect(await lastReadout(page)).toEqual(['10:00:03', 'sda3']);
    await page.getByRole('checkbox', { name: 'sda' }).uncheck();
    await page.getByText('Rows', { exact: true }).click();
    expect(await page.locator('tbody tr:visible').count()).toBe(6);
  });

  test('zooms a chart by a drag, and back by a double click', async () => {
    const page = await show(reportWith(DISKS));
    const area = await firstChart(page);
    const { x, y, width } = await area.boundingBox();
    await page.mouse.move(x + 1, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + 0.6 * width, y + 50, { steps: 4 });
    await page.mouse.up();
    expect((await lastReadout(page))[0]).toBe('10:00:02');
    await area.dblclick();
    expect((await lastReadout(page))[0]).toBe('10:00:03');
  });

  test('keeps text from the log as text', async () => {
    const text = '"><img src=x></script><!--<script></title></pre>&amp;';
    const page = await show(reportSaying(text));
    expect((await lastReadout(page)).join()).toContain(text);
    expect(await page.title()).toBe(`Failed: ${text}`);
    expect(await page.locator('img').count()).toBe(0);
    for (const section of await page.locator('section').all()) expect(await section.innerText()).toContain(text);
  });

  test('follows the colour scheme', async () => {
    const page = await show(reportWith(MIXED), { colorScheme: 'light' });
    const ground = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await ground()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await ground()).toBeLessThan(50);
  });

  test('fits a phone, however long the names', async () => {
    const page = await show(reportSaying('w'.repeat(300)), { viewport: { width: 360, height: 740 } });
    await firstChart(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
