import { describe, expect, test } from 'vitest';
import { parseText } from '../../src/index.js';
import { FIXTURES } from '../support/fixtures.js';
import { eachLine, essence, GREEN, outline, RED } from '../support/input.js';

const log = (...parts) => parts.map((part) => part.replace(/\n?$/, '\n')).join('');
const runsOf = async (...parts) => outline(await parseText(log(...parts)));
const step = (script) =>
  `##[group]Run ${script[0]}\n${script.map((line) => `\x1b[36;1m${line}\x1b[0m\n`).join('')}shell: bash {0}\n##[endgroup]`;
const EXIT_1 = '##[error]Process completed with exit code 1.';
const WARNING = "cart.c:3:9: warning: unused variable 'tmp' [-Wunused-variable]";

/** Line by line from each in turn. */
function interleave(streams) {
  const all = Object.entries(streams).map(([prefix, text]) => eachLine(text, (line) => prefix + line).split('\n'));
  return all[0].flatMap((_, at) => all.map((lines) => lines[at])).join('\n');
}

describe.each([
  EXIT_1,
  'Error: Process completed with exit code 137.',
  '##[error]The operation was canceled.',
  "##[error]The action 'Test' has timed out after 5 minutes.",
  "##[error]The process '/usr/bin/git' failed with exit code 128",
  '##[error]The job running on runner big-2 has exceeded the maximum execution time of 360 minutes.',
  "##[error]Bash exited with code '2'.",
  'The command "make check" exited with 2.',
  'The command "npm ci" failed and exited with 1 during .',
  'Done. Your build exited with 1.',
  'No output has been received in the last 10m0s, this potentially indicates a stalled build.',
  'ERROR: Job failed: exit code 1',
  'ERROR: Job failed (system failure): aborted',
  'Finished: ABORTED',
  'ERROR: script returned exit code 2',
  "Build step 'Execute shell' marked build as failure",
  'ERROR: failed to solve: process "/bin/sh -c make" did not complete successfully: exit code: 2',
  "The command '/bin/sh -c make' returned a non-zero code: 2",
  'Exited with code exit status 1',
  '🚨 Error: The command exited with status 1',
])('%s', (line) => {
  test('fails a green log, as the reason', async () => {
    const report = await parseText(log(GREEN, line));
    expect(outline(report)).toEqual(['tap pass 2/2', 'ci fail 0/0']);
    expect(report.runs[1].diagnostics[0].message).toBe(line.replace('##[error]', ''));
  });

  test('adds nothing to a failure that explains it', async () => {
    expect(await runsOf(RED, line)).toEqual(['tap fail 1/2']);
  });
});

describe('GitHub and Azure', () => {
  test('an echoed script and its settings reach no parser', async () => {
    const action = '##[group]Run shop/check@v1\nwith:\n  script: true\nnot ok 9\n##[endgroup]';
    expect(await runsOf(step(['cat <<END', 'not ok 1', WARNING]), action, GREEN)).toEqual(['tap pass 2/2']);
  });

  test('an echo that lacks its end hides no failure', async () => {
    expect(await runsOf(GREEN, '##[group]Run ./a', './a', EXIT_1)).toEqual(['tap pass 2/2', 'ci fail 0/0']);
  });

  test("a workflow's own group is no step, and hides nothing", async () => {
    const parts = [step(['./check']), '1..2', 'ok 1', '##[group]Run more', 'not ok 2', '##[endgroup]'];
    expect(await runsOf(...parts)).toEqual(['tap fail 1/2']);
  });

  test('a step ends the run of the step before', async () => {
    expect(await runsOf('1..2', 'ok 1', step(['./b']), 'ok 2')).toEqual(['tap incomplete 1/1', 'tap incomplete 1/1']);
  });

  test("one step's failure does not explain the next's", async () => {
    expect(await runsOf(step(['./a']), RED, EXIT_1, step(['./b']), EXIT_1)).toEqual(['tap fail 1/2', 'ci fail 0/0']);
  });

  test.each([
    [[`##[warning]${WARNING}`]],
    [[WARNING, 'done', `##[warning]${WARNING}`]],
    [[`##[warning]${WARNING}`, WARNING]],
  ])('a marked diagnostic counts once: %j', async (lines) => {
    expect((await parseText(log(...lines))).counts.warnings).toBe(1);
  });

  test("Azure's echo of a script reaches no parser", async () => {
    const task = ['##[section]Starting: Test', 'Script contents:', 'not ok 1', '==== Starting Command Output ===='];
    expect(await runsOf(...task, GREEN, '##[section]Finishing: Test')).toEqual(['tap pass 2/2']);
  });

  test("one job's failure in gh's log does not explain another's", async () => {
    const job = (name, text) => eachLine(text, (line) => `${name}\tTest\t2026-01-02T03:04:05.1234567Z ${line}`);
    expect(await runsOf(job('a', log(RED, EXIT_1)), job('b', EXIT_1))).toEqual(['tap fail 1/2', 'ci fail 0/0']);
  });
});

describe('Travis, GitLab, Jenkins and script', () => {
  test('each command of Travis fails for itself, over several lines too', async () => {
    const second = [
      '',
      'travis_time:start:0a1b\r\x1b[0K$ if true; then',
      'The command "if true; then',
      'fi" exited with 3.',
    ];
    expect(await runsOf(RED, 'The command "./a" exited with 1.', ...second)).toEqual(['tap fail 1/2', 'ci fail 0/0']);
  });

  test.each([
    'The command "./a" exited with 0.',
    'section_end:1767323045:step_script\r\x1b[0Ksection_start:1767323045:after_script\r\x1b[0KRunning after_script',
    '\x1b[32;1m$ ./b\x1b[0;m',
    '[Pipeline] sh',
    '##[section]Starting: Test',
  ])('%j ends a run', async (line) => {
    expect((await runsOf('1..2', 'ok 1', line, 'ok 2'))[0]).toBe('tap incomplete 1/1');
  });

  test.each(['section_start:1767323045:mine[collapsed=true]\r\x1b[0K', 'travis_fold:start:mine'])(
    '%j does not',
    async (line) => {
      expect(await runsOf('1..2', 'ok 1', line, 'ok 2')).toEqual(['tap pass 2/2']);
    },
  );

  test("nor does another parallel branch's step", async () => {
    expect(await runsOf('[Pipeline] parallel', '1..2', 'ok 1', '[Pipeline] sh', 'ok 2')).toEqual(['tap pass 2/2']);
  });

  test("GitLab's continuations keep the numbers of later lines", async () => {
    const lines = [' 1..2', ' ok 1', '+ - a', ' not ok 2'].map((line) => `2026-01-02T03:04:05.123456Z 01O${line}`);
    const { cases } = (await parseText(log(...lines))).runs[0];
    expect(cases.map(({ logLine }) => logLine)).toEqual([2, 4]);
  });

  test.each(['\r', ''])("GitLab's sections that end in %j and are continued end a run", async (end) => {
    const sections = [
      ` section_end:1767323045:step_script${end}`,
      `+\x1b[0Ksection_start:1767323045:after_script${end}`,
    ];
    const lines = [' 1..2', ' 40%\r', '+ok 1', ...sections, '+\x1b[0KRunning after_script', ' ok 2'];
    const runs = await runsOf(...lines.map((line) => `2026-01-02T03:04:05.123456Z 00O${line}`));
    expect(runs[0]).toBe('tap incomplete 1/1');
  });

  test.each([
    ['COMMAND="./check" ', 'fail'],
    ['', 'pass'],
  ])('a recording with %j that exits with 1 is a %s', async (command, verdict) => {
    const start = `Script started on 2026-01-02 03:04:05+00:00 [${command}TERM="xterm"]`;
    const end = 'Script done on 2026-01-02 03:04:09+00:00 [COMMAND_EXIT_CODE="1"]';
    expect((await parseText(log(start, GREEN, end))).verdict).toBe(verdict);
  });
});

describe('interleaved streams', () => {
  test.each([
    ['', 'api-1  | ', 'web-1  | '],
    ['', 'api-1  | ', 'web    | '],
    ['Attaching to api, web', 'api | ', 'web | '],
    ['', '#5 0.120 ', '#6 0.130 '],
    ['', '[pod/a/main] ', '[pod/b/main] '],
    ['', 'Jan 02 03:04:05 runner a[1]: ', 'Jan 02 03:04:05 runner b[2]: '],
    ['[Pipeline] [a] { (Branch: a)\n[Pipeline] [b] { (Branch: b)', '[a] ', '[b] '],
  ])('%j, %j and %j are read apart', async (head, first, second) => {
    expect(await runsOf(head, interleave({ [first]: GREEN, [second]: RED }))).toEqual(['tap pass 2/2', 'tap fail 1/2']);
  });

  test.each(['sar', 'sysctl', 'iperf'])('%s, which minds what line came before, reads its own stream', async (id) => {
    for (const { text } of FIXTURES.filter(({ format }) => format === id)) {
      const mixed = eachLine(text, (line) => `a-1  | ${line}\nb-1  | ready`);
      expect(essence(await parseText(mixed))).toBe(essence(await parseText(text)));
    }
  });

  const ERROR = '#5 ERROR: process "/bin/sh -c ./check" did not complete successfully: exit code: 1';
  const tail = (prefix) =>
    log(
      '------',
      ' > [2/2] RUN ./check:',
      eachLine(RED, (line) => prefix + line),
      '------',
    );

  test.each(['0.120 ', '#5 0.120 '])("BuildKit's repeated tail behind %j counts once", async (prefix) => {
    const output = eachLine(RED, (line) => `#5 0.120 ${line}`);
    expect(await runsOf(output, ERROR, tail(prefix), 'ERROR: failed to solve: x', EXIT_1)).toEqual(['tap fail 1/2']);
  });

  test('a tail is read where it is all that there is', async () => {
    expect(await runsOf(tail('0.120 '), 'ERROR: failed to solve: x')).toEqual(['tap fail 1/2']);
  });

  test('the end of one build step leaves the run of another open', async () => {
    const parts = ['#6 0.1 1..2', '#6 0.2 ok 1', '#4 ERROR: no cache', ERROR, '#6 0.3 ok 2', '#6 DONE 0.3s'];
    expect(await runsOf(...parts)).toEqual(['tap pass 2/2', 'ci fail 0/0']);
  });

  test.each([
    [['shop-db-1 exited with code 1'], 'fail'],
    [['db-1 exited with code 143'], 'pass'],
    [['db-1 exited with code 1 (restarting)'], 'pass'],
    [['tests-1 exited with code 0', 'Aborting on container exit...', 'db-1 exited with code 1'], 'pass'],
  ])('compose ending in %j is a %s', async (end, verdict) => {
    const tests = eachLine(GREEN, (line) => `tests-1  | ${line}`);
    expect((await parseText(log('db-1     | ready', tests, ...end))).verdict).toBe(verdict);
  });
});

test('colours that gh has spelled out are removed from a log without its columns too', async () => {
  const lines = ['1..1', '^[[31mnot ok^[[0m 1 - stops'].map((line) => `2026-01-02T03:04:05.1234567Z ${line}`);
  expect((await parseText(log(...lines))).counts.failed).toBe(1);
});
