import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

const UNDEFINED = fixture('sanitizer/undefined.log').text;
const brief = ({ runs }) => runs.map(({ format, verdict }) => `${format} ${verdict}`);

test('a report among tests fails their run, and no other', async () => {
  const report = await parseText(`1..1\n${UNDEFINED}ok 1\n1..1\nok 1\n`);
  expect(brief(report)).toEqual(['tap fail', 'sanitizer fail', 'tap pass']);
  expect(report.counts).toMatchObject({ passed: 2, failed: 0, errors: 2 });
});

test("a report behind a harness's prefix is placed in the program", async () => {
  const text = fixture('sanitizer/leaks.log').text.replace(/^/gm, '12: ');
  const { runs } = await parseText(text);
  expect(runs[0].diagnostics).toMatchObject([{ location: { file: '/home/ci/depot/shelf.c', line: 7 } }]);
});

test('a report without its summary leaves the next tool its lines', async () => {
  const report = await parseText('==7==ERROR: AddressSanitizer: stack-overflow on address 0x7ffe\n1..1\nok 1\n');
  expect(brief(report)).toEqual(['sanitizer fail', 'tap pass']);
});

test("make's error after a report is not counted again", async () => {
  expect(brief(await parseText(`${UNDEFINED}make: *** [Makefile:4: check] Error 1\n`))).toEqual(['sanitizer fail']);
});

test.each([
  'panic: runtime error: index out of range',
  'box_test.go:12: runtime error: index out of range',
  '==7==WARNING: AddressSanitizer failed to allocate 0xffffff bytes',
  "==7==WARNING: ASan doesn't fully support makecontext/swapcontext functions",
  '-- Building with AddressSanitizer: ON',
])('%j is no report', async (line) => {
  expect(brief(await parseText(`1..1\n${line}\nok 1\n`))).toEqual(['tap pass']);
});
