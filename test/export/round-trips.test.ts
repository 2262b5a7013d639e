/** What trpi writes, read again. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseStream, parseText, render } from '../../src/index.js';
import { merge, toReport } from '../../src/model/report.js';
import { anyReport, forAll } from '../support/any-report.js';
import { FIXTURES } from '../support/fixtures.js';

const LOSSLESS = ['trpi', 'json', 'ndjson'];
const READABLE = [...LOSSLESS, 'trpi-strict', 'junit', 'ctrf', 'webtest-xml', 'testresult-xml'];

async function* inPieces(text, size) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

describe.each(LOSSLESS)('%s', (kind) => {
  test('gives any report back unchanged, in pieces of any size', () =>
    forAll(anyReport, fc.integer({ min: 7, max: 2000 }), async (report, size) => {
      expect(await parseStream(inPieces(render(report, kind), size))).toEqual(report);
    }));

  test('gives the merge of reports that stand in a row', () =>
    forAll(anyReport, anyReport, async (a, b) => {
      const read = await parseText(render(a, kind) + render(b, kind));
      expect(read).toEqual({ ...toReport(merge([a, b])), component: read.component });
    }));

  test("gives every fixture's report back byte for byte", async () => {
    for (const { text, name } of FIXTURES) {
      const report = await parseText(text, { name });
      expect(render(await parseText(render(report, kind)), 'json'), name).toBe(render(report, 'json'));
    }
  });
});

describe.each(READABLE)('%s', (kind) => {
  test('reads back as a pass if, and only if, the report was one', () =>
    forAll(anyReport, async (report) => {
      expect((await parseText(render(report, kind))).verdict === 'pass').toBe(report.verdict === 'pass');
    }));

  test('is no pass when it is cut anywhere', () =>
    forAll(anyReport, fc.nat(), async (report, at) => {
      const text = render(report, kind).trimEnd();
      const outcome = await parseText(text.slice(0, at % text.length)).catch((error) => ({ verdict: error.message }));
      expect(outcome.verdict).toMatch(/^(?:incomplete|fail)$|no known format|is empty/);
    }));
});

test('CTRF keeps the verdict and the counts of any report', () =>
  forAll(anyReport, async (report) => {
    const { verdict, counts } = report;
    expect(await parseText(render(report, 'ctrf'))).toMatchObject({ verdict, counts });
  }));
