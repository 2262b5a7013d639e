import { describe, expect, test } from 'vitest';
import { chatter, diagnosticsOf, exit, GREEN, JOB_ENDS, outline, read, step } from '../support/jobs.js';

const PASSED = [
  '============================= test session starts ==============================',
  'collected 1 item',
  '',
  'test_a.py .   [100%]',
  '',
  '============================== 1 passed in 0.01s ===============================',
];
const TRACEBACK = [
  'Traceback (most recent call last):',
  '  File "ship.py", line 1, in <module>',
  '    go()',
  "KeyError: 'tag'",
];

describe.each([
  [['npm ERR! Test failed.  See above for more details.']],
  [['npm error Lifecycle script `test` failed with error:']],
  [['\u2009ELIFECYCLE\u2009 Command failed with exit code 1.']],
  [['error Command failed with exit code 2.']],
  [['  evaluation failed :( (0.49 seconds)']],
  [['BUILD FAILED']],
  [['make: *** [Makefile:4: check] Error 1']],
  [['Segmentation fault (core dumped)']],
  [['./run.sh: line 4:  311 Aborted                 (core dumped) ./app']],
  [['Exception in thread "main" java.lang.IllegalStateException: closed']],
  [['Error: late', '    at listOnTimeout (node:internal/timers:581:17)', '', 'Node.js v20.20.2']],
  [TRACEBACK],
  [['INFO:ship:starting', ...TRACEBACK, '[SQL: select 1]', '[parameters: ()]', '(Background on this error)']],
  [['  + Exception Group Traceback (most recent call last):', '  | ExceptionGroup: two', '    +------']],
  [['  File "ship.py", line 1', '    def (', '        ^', 'SyntaxError: invalid syntax']],
  [["ship.rb:1:in `<main>': late (Ship::Refused)"]],
  [['./run.sh: line 2: 25950 Killed                  ./app']],
  [['ERROR: "lint" exited with 2.']],
  [['zsh: segmentation fault  ./app']],
])('%j', (words) => {
  test('fails a green run that it follows', async () => {
    const report = await read(PASSED, words);
    expect([report.verdict, report.counts.passed, report.counts.errors]).toEqual(['fail', 1, 1]);
  });

  test('is a warning where the CI system says that the step passed', async () => {
    const report = await read(step('./check || true', PASSED, words), JOB_ENDS);
    expect([report.verdict, report.counts.warnings]).toEqual(['pass', 1]);
  });

  test('is not counted beside the failure that the CI system reports', async () => {
    expect((await read(step('./check', PASSED, words), exit(1))).counts.errors).toBe(1);
  });
});

test.each([
  [['ERROR: the cache is cold']],
  [['npm WARN deprecated left-pad@1.0.0']],
  [['make: [Makefile:4: clean] Error 1 (ignored)']],
  [['Node.js v20.20.2']],
  [['TypeError: caught and logged']],
  [['./run.sh: line 9: 311 Killed                  ./server', 'all done']],
  [['we saw a Segmentation fault once']],
  [['Exception ignored in: <function Pool.__del__ at 0x7f>', ...TRACEBACK]],
  [['ERROR:root:could not report', ...TRACEBACK]],
  [[...TRACEBACK, ...chatter(4)]],
])('%j is noise', async (noise) => {
  expect(outline(await read(PASSED, noise))).toEqual(['pytest pass']);
});

test('a traceback before the tests is no last word', async () => {
  expect(outline(await read(TRACEBACK, GREEN))).toEqual(['tap pass']);
});

test('what a test prints is no last word, though its runner shows itself later', async () => {
  const report = await read(
    '',
    '  shell',
    'npm ERR! Test failed.  See above.',
    '    ✔ reports failure',
    '',
    '',
    '  1 passing (3ms)',
    '',
  );
  expect(outline(report)).toEqual(['mocha pass']);
});

test('the failure carries its cause, and not only the last words', async () => {
  const [error] = diagnosticsOf(await read(PASSED, 'sh: 1: frob: not found', 'npm ERR! Test failed.  See above.'));
  expect(error).toMatchObject({ code: 'missing', details: '7 | sh: 1: frob: not found' });
});

test('last words alone are no known log', async () => {
  await expect(read('Segmentation fault')).rejects.toThrow(/no known format/);
});
