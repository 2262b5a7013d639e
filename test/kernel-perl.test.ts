import { expect, test } from 'vitest';
import { parseText } from '../src/index.js';
import { fixture } from './support/fixtures.js';

const lines = (...all) => `${all.join('\n')}\n`;
const outcome = ({ verdict, counts }) => ({ verdict, counts });
const GREEN_TAP = lines('1..1', 'ok 1 - comes first');

test.each([
  ['ltp/written-pan-mixed.log', 'INFO: ltp-pan'],
  ['ltp/written-table.log', 'Total Tests'],
  ['ltp/written-kirk-mixed.log', 'Execution time'],
  ['prove/make-test.log', 'Failed 1/2 test programs'],
  ['prove/died.log', 'Files='],
  ['prove/written-harness-2.log', 'Failed 2/4 test scripts'],
  ['xfstests/written-mixed.log', 'Failed 2 of'],
  ['xfstests/written-sections.parts.log', 'Failed 1 of'],
  ['newpynfs/written-mixed.log', 'Of those'],
  ['cthon/written-lock-fails.log', 'Tests failed'],
  ['webtest/written-mixed.log', 'Total web tests'],
  ['kernel-build/modpost-error.log', 'ERROR: modpost'],
])('%s fails beside a green run, however much of its head is lost', async (id, lastStart) => {
  const { text } = fixture(id);
  const starts = [...text.slice(0, text.lastIndexOf(lastStart) + 1).matchAll(/^./gm)].map((match) => match.index);
  expect(starts.length).toBeGreaterThan(1);
  for (const start of starts) {
    const tail = text.slice(start);
    expect({ tail, verdict: (await parseText(GREEN_TAP + tail)).verdict }).toEqual({ tail, verdict: 'fail' });
  }
});

test.each([
  'ltp/written-pan-mixed.log',
  'ltp/written-table.log',
  'prove/verbose.log',
  'prove/written-harness-2.log',
  'xfstests/written-mixed.log',
  'newpynfs/written-verbose.log',
  'cthon/written-all.log',
])('%s reads the same when it is indented', async (id) => {
  const { text } = fixture(id);
  expect(outcome(await parseText(text.replace(/^(?=.)/gm, '    ')))).toEqual(outcome(await parseText(text)));
});

test('xfstests is incomplete after Ctrl-C, though it says that all passed', async () => {
  const log = lines(
    'generic/010 4s ...  3s',
    'generic/011 9s ... ^CRan: generic/010 generic/011',
    'Passed all 2 tests',
  );
  expect((await parseText(log)).verdict).toBe('incomplete');
});

test('xfstests is incomplete when a second run with sections is cut', async () => {
  const whole = ['SECTION -- a', 'generic/010 3s', 'Passed all 1 tests', 'SECTION -- a', '=====', 'Passed all 1 tests'];
  expect((await parseText(lines(...whole))).verdict).toBe('pass');
  expect((await parseText(lines(...whole, ...whole.slice(0, 2)))).verdict).toBe('incomplete');
});

test('a kernel build that stops while compiling is incomplete, though a module was linked before', async () => {
  const log = lines('  CC [M]  fs/a.o', '  LD [M]  fs/a.ko', '  CC [M]  fs/b.o');
  expect((await parseText(log)).verdict).toBe('incomplete');
});
