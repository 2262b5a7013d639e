import { describe, expect, test } from 'vitest';
import { parseText, render } from '../../src/index.js';
import {
  chatter,
  command,
  diagnosticsOf,
  exit,
  GREEN,
  JOB_ENDS,
  log,
  outline,
  RED,
  read,
  step,
} from '../support/jobs.js';

const ERROR = "a.c:3:1: error: unknown type name 'frob'";
const PASSED = 'Done. Your build exited with 0.';
const retrying = (at) => `The command "eval make" failed. Retrying, ${at} of 3.`;
const exited = (code) => `The command "make" exited with ${code}.`;
const sh = (...output) => ['[Pipeline] sh', output];

describe('a retry', () => {
  test('turns the error of the attempt that it replaced into a warning', async () => {
    const report = await read(command('make', ERROR, retrying(2), GREEN), exited(0), PASSED);
    expect([report.verdict, report.counts.errors, report.counts.warnings]).toEqual(['pass', 0, 1]);
    expect(await parseText(render(report))).toEqual(report);
  });

  test('that fails in the same way reports the error once', async () => {
    const report = await read(command('make', ERROR, retrying(2), ERROR, retrying(3), ERROR), exited(2));
    expect([report.verdict, report.counts.errors, report.counts.warnings]).toEqual(['fail', 1, 0]);
  });

  test("in a script's own loop reports one error once, and two errors both", async () => {
    const build = (reason) => [
      '[INFO] Scanning for projects...',
      '[INFO] BUILD FAILURE',
      `[ERROR] Failed to execute goal on project a: ${reason}`,
    ];
    expect((await read(build('no mirror'), build('no mirror'), build('no mirror'))).counts.errors).toBe(1);
    expect((await read(build('no mirror'), build('no licence'))).counts.errors).toBe(2);
  });

  test('excuses nothing in a log that is cut before its outcome', async () => {
    expect((await read(command('make', ERROR, retrying(2), chatter(2)))).verdict).toBe('fail');
  });

  test.each([
    ['Travis', [command('make', RED, retrying(2), GREEN), exited(0), PASSED]],
    [
      'the retry action',
      [
        step('make', RED, '##[warning]Attempt 1 failed. Reason: Child_process exited with error code 1', GREEN),
        JOB_ENDS,
      ],
    ],
    [
      'Jenkins',
      [
        '[Pipeline] retry',
        sh(RED),
        '[Pipeline] }',
        'ERROR: script returned exit code 1',
        'Retrying',
        '[Pipeline] {',
        sh(GREEN),
        '[Pipeline] // retry',
        'Finished: SUCCESS',
      ],
    ],
  ])('of %s makes a test that passes on it flaky, and counts it once', async (_, lines) => {
    const report = await read(lines);
    expect([report.verdict, report.counts.executed, report.counts.passed]).toEqual(['pass', 2, 2]);
    expect(report.runs.flatMap((run) => run.cases).map(({ retries }) => retries)).toEqual([undefined, 1]);
    for (const kind of ['summary', 'markdown']) expect(render(report, kind)).toContain('2 passed (1 flaky)');
    expect(render(report, 'html')).toContain('<b>1</b> flaky');
  });

  test.each([
    ['runs no tests', chatter(1)],
    ['runs fewer', ['1..1', 'ok 1 - starts']],
    ['skips the test', ['1..2', 'ok 1 - starts', 'ok 2 - stops # SKIP']],
    ['runs other tests', ['1..2', 'ok 1 - reads', 'ok 2 - writes']],
  ])('that %s leaves the test failed', async (_, again) => {
    expect((await read(command('make', RED, retrying(2), again), exited(0), PASSED)).verdict).toBe('fail');
  });

  test('pairs each of several runs with its own repeat', async () => {
    const report = await read(command('make', GREEN, RED, retrying(2), GREEN, RED), exited(2));
    expect([report.counts.executed, report.counts.failed]).toEqual([4, 1]);
    expect((await read(command('make', GREEN, RED, retrying(2), GREEN), exited(0), PASSED)).verdict).toBe('fail');
  });

  test("is not followed into a later command's tests", async () => {
    const report = await read(command('make', RED, retrying(2)), exited(0), command('make', GREEN), exited(0), PASSED);
    expect(report.verdict).toBe('fail');
  });
});

describe('a job that the CI system says passed', () => {
  const afterSuccess = (...output) => [
    command('make', GREEN),
    exited(0),
    'travis_fold:start:after_success\r\x1b[0K',
    output,
    PASSED,
  ];

  test('is not failed by what follows its work', async () => {
    const report = await read(afterSuccess(ERROR));
    expect([report.verdict, diagnosticsOf(report).map(({ severity }) => severity)]).toEqual(['pass', ['warning']]);
  });

  test('is not failed by an exit that its pipeline caught', async () => {
    const report = await read(sh(GREEN), sh('no webhook'), 'ERROR: script returned exit code 1', 'Finished: SUCCESS');
    expect([outline(report), report.counts.warnings]).toEqual([['tap pass', 'ci pass'], 1]);
  });

  test('is still failed by a failed test', async () => {
    expect((await read(afterSuccess(RED))).verdict).toBe('fail');
    expect((await read(sh(RED), 'ERROR: script returned exit code 1', 'Finished: SUCCESS')).verdict).toBe('fail');
    expect((await read(step('make || true', RED), JOB_ENDS)).verdict).toBe('fail');
  });

  test('is still incomplete when its tests broke off', async () => {
    expect((await read(sh('1..3', 'ok 1'), 'Finished: SUCCESS')).verdict).toBe('incomplete');
    const caught = await read(sh('1..3', 'ok 1'), 'ERROR: script returned exit code 139', 'Finished: SUCCESS');
    expect(caught.verdict).toBe('incomplete');
  });

  test('is not failed by a docker build whose exit was ignored', async () => {
    const failed = 'ERROR: failed to solve: process "/bin/sh -c make" did not complete successfully: exit code: 2';
    expect((await read(step('docker build . || true', failed), JOB_ENDS)).verdict).toBe('pass');
  });

  test('excuses no failure that follows', async () => {
    expect((await read(GREEN, 'Finished: SUCCESS', 'ERROR: script returned exit code 1')).verdict).toBe('fail');
  });

  test.each([
    [[command('./links', chatter(2)), PASSED]],
    [[chatter(2), 'Finished: SUCCESS']],
    [['Running with gitlab-runner 17.0.0 (abc)', chatter(2), 'Job succeeded']],
    [[step('./links', chatter(2)), JOB_ENDS]],
    [['##[section]Starting: Links', chatter(2), '##[section]Finishing: Finalize Job']],
  ])('passes with no known tool, and says that no tests were seen: %j', async (lines) => {
    const { verdict, runs } = await read(lines);
    expect([verdict, runs.map(({ notes }) => notes.join())]).toEqual([
      'pass',
      [expect.stringMatching(/no tests were seen/)],
    ]);
  });

  test.each([
    ['a program says so', [chatter(2), 'Job succeeded']],
    ['the log goes on', ['Finished: SUCCESS', chatter(9)]],
    [
      'an action ran in a container',
      [['##[group]Run tools/tex@v2', 'with:', '##[endgroup]', '##[command]/usr/bin/docker run --rm tex'], JOB_ENDS],
    ],
    ['GitHub marked an error', [step('./links', '##[error]a link is dead'), JOB_ENDS]],
  ])('is not known when %s', async (_, lines) => {
    await expect(read(lines)).rejects.toThrow(/no known format/);
  });

  test('excuses no failed job before it in the same log', async () => {
    expect((await read(ERROR, 'Finished: FAILURE', GREEN, 'Finished: SUCCESS')).verdict).toBe('fail');
  });

  test("excuses nothing in another of gh's jobs", async () => {
    const job = (name, lines) =>
      log(lines)
        .trimEnd()
        .split('\n')
        .map((line) => `${name}\tRun\t2026-01-02T03:04:05.1234567Z ${line}`);
    expect((await read(job('a', step('make', ERROR)), job('b', [step('make', GREEN), JOB_ENDS]))).verdict).toBe('fail');
  });
});

describe('a failed step that no run explains', () => {
  test('carries its cause', async () => {
    const report = await read(step('./ship', chatter(50), 'curl: (7) Failed to connect to mirror port 443'), exit(7));
    expect(diagnosticsOf(report)).toMatchObject([
      {
        message: 'curl: (7) Failed to connect to mirror port 443 (Process completed with exit code 7.)',
        code: 'network',
        details: expect.stringContaining('55 | curl: (7) Failed'),
      },
    ]);
    expect(render(report, 'junit')).toContain('Failed to connect to mirror');
  });

  test("gives it to make's error, where that only echoes the exit", async () => {
    const report = await read(step('make', 'sh: 1: frob: not found', 'make: *** [Makefile:2: all] Error 127'), exit(2));
    expect(diagnosticsOf(report)).toMatchObject([
      { code: 'missing', message: expect.stringMatching(/^sh: 1: frob.*Error 127\)$/) },
    ]);
  });

  test('does not blame its last line for a time-out', async () => {
    const [error] = diagnosticsOf(
      await read(chatter(2), 'Too long with no output (exceeded 10m0s): context deadline exceeded'),
    );
    expect(error).toMatchObject({ message: expect.stringMatching(/^Too long/), code: 'timeout' });
  });
});

test.each([
  [["Job's log exceeded limit of 4194304 bytes."]],
  [["##[error]Unable to process file command 'output' successfully."]],
  [["##[error]An error occurred trying to start process '/usr/bin/bash' with working directory '/w/x'. No such file"]],
  [["##[error]Can't find 'action.yml', 'action.yaml' or 'Dockerfile' under '/w/x'."]],
  [['##[group]Run ./', 'with:', '  token: x', '##[endgroup]', '##[error]no token']],
  [['##[group]Run ./tools/ship', '##[endgroup]', '##[error]no token']],
  [['Post job cleanup.', '##[error]the cache could not be saved']],
  [['##[error]The Operation will be canceled. The next steps may not contain expected logs.']],
  [
    [
      '##[section]Starting: Publish',
      'Task         : Publish build artifacts',
      '##[error]Not found PathtoPublish: /w/out',
    ],
  ],
  [['🚨 Error: The plugin docker command hook exited with status 1']],
  [['Received "killed" signal']],
  [['Finished: NOT_BUILT']],
  [['[10:00:07]W:\t [Step 1/1] Process exited with code 1']],
  [['ERROR: build step 0 "builder" failed: step exited with non-zero status: 1']],
])('%j fails a green log', async (lines) => {
  expect(outline(await read(GREEN, lines))).toEqual(['tap pass', 'ci fail']);
});

test("an annotation in a script's step does not, though an action came before", async () => {
  const action = ['##[group]Run tools/setup@v1', 'with:', '##[endgroup]'];
  expect((await read(action, step('./report', GREEN, '##[error]slow test'))).verdict).toBe('pass');
});

test("GitLab's echo of a command of many lines reaches no parser", async () => {
  const echo = [
    'section_start:1:section_script_step_0\r\x1b[0K\x1b[32;1m$ cat <<EOF',
    '1..1',
    'not ok 1',
    'EOF\x1b[0;m',
  ];
  expect(outline(await read(echo, GREEN))).toEqual(['tap pass']);
});
