import fc from 'fast-check';
import { expect, test } from 'vitest';
import { create } from 'xmlbuilder2';
import { classOf } from '../../../src/export/kinds/junit/names.js';
import { parseText, render } from '../../../src/index.js';
import { anyReport, SEEDED } from '../../support/any-report.js';
import { attributesOf, reportOf } from '../../support/exchange.js';
import { reportWith } from '../../support/reports.js';

const junitOf = (...runs) => render(reportWith(...runs), 'junit');
const valuesOf = (xml, pattern) => [...xml.matchAll(pattern)].map((match) => match[1]);
const casesIn = async (xml) => (await parseText(xml)).runs[0].cases;
const failed = (name, rest) => ({ name, status: 'failed', ...rest });

test('later namesakes get a number that no other case has', () => {
  const xml = junitOf({
    cases: [failed('x'), failed('x (2)'), failed('x'), failed('x', { suite: 'other' }), failed('x')],
  });
  expect(valuesOf(xml, /<testcase name="(.*?)"/g)).toEqual(['x', 'x (2)', 'x (3)', 'x', 'x (4)']);
});

test('logs of one name are told apart by their folders, and runs of one log by a number', () => {
  const paths = ['out/linux/test.log', 'out/mac/test.log', 'out/mac/test.log', 'out/lint.log'];
  const xml = junitOf(...paths.map((path) => ({ source: { name: path.split('/').at(-1), path } })));
  expect(valuesOf(xml, /<testsuite name="(.*?)"/g)).toEqual([
    'linux/test.log (tap)',
    'mac/test.log (tap)',
    'mac/test.log (tap) (2)',
    'lint.log (tap)',
  ]);
});

test.each([
  ['tests/test_door.py', 'tests.test_door'],
  ['tests\\test_door.py > Lock', 'tests.test_door.Lock'],
  ['./cart.test.js > total > in v1.2', 'cart_test.total > in v1_2'],
  ['t/shelf.t', 't.shelf'],
  ['gcc.dg/dg.exp', 'gcc_dg.dg'],
  ['shop.CartTest', 'shop.CartTest'],
  ['shop.test', 'shop.test'],
  ['example.org/depot/stock', 'example.org/depot/stock'],
])('the suite %s is the class %s', (suite, name) => expect(classOf(suite)).toBe(name));

test('names that had to change read back as they were', async () => {
  const suites = ['a/b.py', 'a/b.py', 'a.b', 'a/b.js', 'Plain', 'a/--> é%.py', 'a/b.py'];
  const cases = suites.map((suite) => ({ name: 'x -- y', suite, status: 'passed' }));
  expect(await casesIn(junitOf({ cases }))).toEqual(cases);
});

test('the text of a failure and of a skip has the reason', () => {
  const cases = [
    failed('a', { message: 'exit status 99', details: 'output' }),
    { name: 'b', status: 'skipped', message: 'no disk' },
  ];
  expect(valuesOf(junitOf({ cases }), />([^<>]*)<\/(?:failure|skipped)>/g)).toEqual([
    'exit status 99\n\noutput',
    'no disk',
  ]);
});

test('a pass on retry has a flakyFailure for each failed attempt, and reads back as that pass', async () => {
  const xml = junitOf({
    cases: [{ name: 'a', status: 'passed', retries: 2, message: 'timed out', details: 'at a.js:3' }],
  });
  expect(xml.match(/<flakyFailure /g)).toHaveLength(2);
  expect(xml).toContain('message="timed out"><stackTrace>timed out\n\nat a.js:3</stackTrace>');
  expect(xml).toContain('failures="0"');
  expect(await casesIn(xml)).toMatchObject([{ status: 'passed', retries: 2 }]);
});

test('long failures are cut to a size that GitLab reads, and each keeps its reason', () => {
  const details = '<é>'.padEnd(60, 'x').repeat(1000);
  const xml = junitOf({ cases: Array.from({ length: 600 }, (_, at) => failed(`t${at}`, { message: 'why', details })) });
  expect(Buffer.byteLength(xml)).toBeLessThan(21_000_000);
  expect(xml.match(/<failure message="why">why\n/g)).toHaveLength(600);
  expect(xml).toContain(`${xml.match(/ \[cut\]</g).length} long texts cut`);
});

test('gives a case its class, time in seconds, place and outcome', () => {
  const location = { file: 'till.c', line: 3 };
  const xml = render(
    reportOf((run) => {
      run.addCase({ name: 'adds', suite: 'Till', status: 'failed', durationMs: 70, message: 'got 2', location });
      run.addCase({ name: 'opens', status: 'broken', rawStatus: 'TIMEOUT', details: 'a < b', durationMs: 0.00001 });
      run.addCase({ name: 'scans', status: 'inconclusive' });
    }),
    'junit',
  );
  expect(xml.replace(/\n */g, '')).toContain(
    [
      '<testcase name="adds" classname="Till" time="0.07" file="till.c" line="3">',
      '<failure message="got 2">got 2</failure></testcase>',
      '<testcase name="opens" classname="till" time="0"><error type="TIMEOUT">a &lt; b</error></testcase>',
      '<testcase name="scans" classname="till"><skipped type="inconclusive"/></testcase>',
    ].join(''),
  );
});

test('has one case, where there would be none, for a run that passed', () => {
  const xml = render(
    reportOf((run) => run.addTotals({ passed: 40 })),
    'junit',
  );
  expect(attributesOf(xml, 'testcase', 'name')).toEqual(['the run passed']);
  expect(xml).toContain('40 tests: 40 passed');
});

test('has totals that count its elements', () => {
  const counted = { tests: 'testcase', failures: 'failure', errors: 'error', skipped: 'skipped' };
  for (const report of fc.sample(anyReport, { ...SEEDED, numRuns: 40 })) {
    const xml = render(report, 'junit');
    const root = create(xml).root().node;
    for (const parent of [root, ...root.getElementsByTagName('testsuite')]) {
      for (const [total, name] of Object.entries(counted)) {
        expect(Number(parent.getAttribute(total))).toBe(parent.getElementsByTagName(name).length);
      }
    }
  }
});
