import { expect, test } from 'vitest';
import { parseStream, parseText } from '../../../../src/index.js';
import { casesIn, expectIncomplete, repeated } from '../../../support/documents.js';

const suite = (body) => `<testsuite name="till"><testcase name="adds"/>${body}</testsuite>`;

test('expands no declared entity, and does not pass without it', async () => {
  const doctype = '<!DOCTYPE testsuite [<!ENTITY a "ha"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "more.xml">]>';
  const report = await expectIncomplete(parseText(doctype + suite('<testcase name="&b;"/>&c;')), /not expanded/);
  expect(casesIn(report).map((one) => one.name)).toEqual(['adds', '&b;']);
});

test('may hold the control characters of a test output', async () => {
  const report = await parseText(suite('<testcase name="b"><failure>\x1b[31mred\x1b[0m &#7;</failure></testcase>'));
  expect(report.runs[0]).toMatchObject({ complete: true, cases: [{}, { status: 'failed', message: 'red &#7;' }] });
});

test.each([
  ['a tag that is not closed', '<properties></testcase>', /past line 1: unexpected close tag/],
  ['a bare ampersand', 'salt & pepper;', /past line 1/],
  ['endless nesting', '<testsuite>'.repeat(5000), /nest more than 256 deep/],
])('gives what stands before %s', async (_, body, note) => {
  expect((await expectIncomplete(parseText(suite(body)), note)).counts.passed).toBe(1);
});

test.each([
  ['text', '<failure>', '</failure>'],
  ['CDATA', '<failure><![CDATA[', ']]></failure>'],
  ['attribute', '<failure message="', '"/>'],
])('cuts a long %s, says so, and reads on', async (_, start, end) => {
  const [before, after] = suite(`<testcase name="b">${start}|${end}</testcase><testcase name="c"/>`).split('|');
  const report = await parseStream(repeated(before, 'x'.repeat(50_000), 40, after));
  expect(casesIn(report).map((one) => one.status)).toEqual(['passed', 'failed', 'passed']);
  expect(casesIn(report)[1].message).toMatch(/^x+ \[cut\]$/);
});

test.each([
  ['name', '<', 'x'.repeat(50_000), /without an end/],
  ['entity', '&', 'x'.repeat(50_000), /without an end/],
  ['list of attributes', '<a', ' b=""'.repeat(10_000), /more than 256 attributes/],
])('stops at an endless %s', async (_, start, piece, note) => {
  await expectIncomplete(parseStream(repeated(`<testsuite>${start}`, piece, 20, '')), note);
});

test('reads documents in a row, each with its own prolog', async () => {
  const one = `\ufeff<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE testsuite>\n${suite('')}\n`;
  expect(await parseText(one.repeat(3))).toMatchObject({ verdict: 'pass', runs: [{}, {}, {}] });
});

test.each(['<', '<?xml version="1.0"?>\n', '<testsuite na'])('is incomplete when the next one ends at %j', (start) =>
  expectIncomplete(parseText(suite('') + start), /cut short/),
);

test('is incomplete beside a document of another format', () =>
  expectIncomplete(parseText(`${suite('')}<TestResult><Result>Fail</Result></TestResult>`), /<TestResult> document/));

test.each([
  ['<testsuites/>', /no suite and no test/],
  ['<component name="a" version="1"/>', /no build and no test/],
  ['<component name="a" version="1"><test/></component>', /no result/],
  ['<component name="a" version="1"><test><result passed="many"/></test></component>', /count of passed/],
  ['<component name="a" version="1"><build status="ok"/></component>', /neither pass nor fail/],
  ['<testresults date=""/>', /no result/],
  ['<TestResult><Comments>begun</Comments></TestResult>', /no result/],
  ['<TestResult><Result>Running</Result></TestResult>', /'Running' is neither/],
])('is incomplete where it says nothing: %s', (text, note) => expectIncomplete(parseText(text), note));
