import { describe, expect, test } from 'vitest';
import { folderWith, trpi } from '../support/cli.js';

/** `+name` passes, `-name` fails and `~name` is skipped. */
function tap(results) {
  const words = results.split(' ');
  const lines = words.map(
    (word) => `${word[0] === '-' ? 'not ok' : 'ok'} - ${word.slice(1)}${word[0] === '~' ? ' # SKIP' : ''}\n`,
  );
  return `1..${words.length}\n${lines.join('')}`;
}

const pytest = (failed, totals) =>
  `=== short test summary info ===\n${failed.map((name) => `FAILED t.py::${name} - boom\n`).join('')}=== ${totals} in 0.10s ===\n`;
const HEADER = '=== test session starts ===\ncollected 3 items\n\n';
const vmstat = (free) =>
  `procs -----------memory---------- ---swap-- -----io---- -system-- ------cpu-----
 r  b   swpd   free   buff  cache   si   so    bi    bo   in   cs us sy id wa st
${free.map((kB) => ` 1  0      0 ${kB}     10     20    0    0     0     0    5    6  1  1 98  0  0\n`).join('')}`;

const diff = (old, now, ...flags) => trpi(['diff', 'old', 'new', ...flags], { cwd: folderWith({ old, new: now }) });
const changes = (old, now) => JSON.parse(diff(old, now, '-t', 'json').stdout);
const names = (list) => list.map(({ name }) => name);

describe('diff', () => {
  test('sorts the tests by what became of them', () => {
    const found = changes(tap('+a -b -c +d -e +same'), tap('-a +b -c ~e +f -g +same'));
    const lists = ['newlyFailing', 'fixed', 'stillFailing', 'newlySkipped', 'added', 'removed'];
    expect(lists.map((list) => names(found[list]))).toEqual([['a', 'g'], ['b'], ['c'], ['e'], ['f'], ['d']]);
  });

  test('a failure that a whole log no longer names is fixed', () => {
    const found = changes(HEADER + pytest(['a'], '1 failed, 2 passed'), HEADER + pytest(['b'], '1 failed, 2 passed'));
    expect([found.fixed, found.newlyFailing, found.removed].map(names)).toEqual([['a'], ['b'], []]);
  });

  test('a diagnostic that has moved is not new, but one more of its kind is', () => {
    const old = 'a.c:1:1: warning: idle\na.c:2:1: warning: gone\n';
    const found = changes(old, 'a.c:7:1: warning: idle\na.c:9:1: warning: idle\n');
    expect([found.newDiagnostics, found.goneDiagnostics]).toMatchObject([
      [{ location: { line: 9 } }],
      [{ message: 'gone' }],
    ]);
  });

  test('gives the change in figures', () => {
    expect(changes(vmstat([100, 300]), vmstat([150])).figures).toMatchObject([{ old: 200, new: 150, percent: -25 }]);
  });

  test('writes text, and markdown in which log text stays text', () => {
    expect(diff(tap('+<b>'), tap('-<b>')).stdout).toContain('Newly failing (1)\n  - <b>\n');
    expect(diff(tap('+<b>'), tap('-<b>'), '-t', 'markdown').stdout).toMatch(
      /^### Newly failing \(1\)\n\n- (\\<|&lt;)b/m,
    );
  });

  test('exits 0 unless --check is not met', () => {
    expect([diff(tap('+a'), tap('-a')).status, diff(tap('+a'), tap('-a'), '--check').status]).toEqual([0, 1]);
  });
});

describe('--baseline', () => {
  const check = (old, input, ...flags) =>
    trpi(['--baseline', 'old', '--check', ...flags], { cwd: folderWith({ old }), input });
  const STEP_FAILED = '##[error]Process completed with exit code 2.\n';

  test.each([
    ['only known failures', tap('-a -b +c'), tap('-a +b +c +d'), 0],
    ['a known error', 'a.c:1:1: error: bad\n', 'a.c:5:1: error: bad\n', 0],
    ['a new failure with equal totals', tap('-a +b'), tap('+a -b'), 1],
    ['the namesake of a known failure', tap('-a +a'), tap('-a -a'), 1],
    ['a new error', tap('-a'), `${tap('-a')}a.c:1:1: error: bad\n`, 1],
    ['a cut run', '1..3\nnot ok - a\n', '1..3\nnot ok - a\n', 1],
    ['a broken plan behind a known failure', tap('-a'), '1..1\nnot ok 1 - a\nok 2 - b\n', 1],
    [
      'failures that only the totals tell of',
      HEADER + pytest([], '1 failed, 2 passed'),
      HEADER + pytest([], '1 failed, 2 passed'),
      1,
    ],
    ['a failed step that nothing explains', tap('+a') + STEP_FAILED, tap('+a') + STEP_FAILED, 1],
  ])('--check on %s', (_, old, now, status) => {
    expect(check(old, now).status).toBe(status);
  });

  test('names what is new, and fills expected-result', () => {
    const { stdout, stderr } = check(tap('-a +b ~c'), tap('-a -b'), '-t', 'trpi-strict');
    expect(stderr).toBe('trpi: newly failing: b\n');
    expect(stdout).toContain('<expected-result executed="3" passed="1" failed="1" skipped="1"/>');
  });

  test.each(['trpi', 'json', 'ndjson'])('may be a %s report, whatever --format says', (kind) => {
    expect(check(trpi(['-t', kind], { input: tap('-a') }).stdout, tap('-a'), '-f', 'tap').status).toBe(0);
  });

  test('that cannot be read is an error', () => {
    expect(check('dear diary\n', tap('+a'))).toMatchObject({ status: 2, stdout: '' });
  });
});
