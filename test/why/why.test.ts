import { describe, expect, test } from 'vitest';
import { parseText, render, why } from '../../src/index.js';
import { FIXTURES, fixture } from '../support/fixtures.js';
import { chatter, command, exit, GREEN, JOB_ENDS, log, step } from '../support/jobs.js';

const texts = (cause) => cause.lines.map(({ text }) => text);
const quoted = ({ causes }) => causes.flatMap(texts);

describe.each([
  ['compile', "app.swift:4:9: error: cannot find 'total' in scope"],
  ['compile', "main.o: undefined reference to `total'"],
  ['check', 'Coverage for lines (71%) does not meet the threshold (80%)'],
  ['dependency', 'ERROR: No matching distribution found for leftpad==9'],
  ['dependency', 'E: Unable to locate package libfrob-dev'],
  ['network', 'curl: (6) Could not resolve host: files.example'],
  ['missing', './ship.sh: line 3: frob: command not found'],
  ['permission', 'mkdir: /opt/frob: Permission denied'],
  ['timeout', 'waiting for the database: context deadline exceeded'],
  ['out-of-memory', 'java.lang.OutOfMemoryError: Java heap space'],
  ['disk-full', 'tar: out.bin: Cannot write: No space left on device'],
  ['crash', 'worker 3 received SIGSEGV'],
  ['crash', 'make: *** [Makefile:2: all] Segmentation fault (core dumped)'],
  ['out-of-memory', 'make: *** [Makefile:2: all] Error 137'],
  ['dependency', 'npm error 404 Not Found - GET https://packages.example/frob'],
  ['permission', "fatal: unable to access 'https://git.example/a': The requested URL returned error: 403"],
  ['exception', 'SyntaxError: Unexpected end of JSON input'],
  ['exception', "KeyError: 'region'"],
  ['test', 'AssertionError: 2 is not 3'],
  ['unknown', 'The manifest does not match the tag'],
])('%s: %s', (kind, line) => {
  test('is found among chatter, with its number and step', async () => {
    const text = log(step('./ship.sh', chatter(30), line, chatter(3)), exit(1), JOB_ENDS);
    const { verdict, causes } = await why(text);
    expect([verdict, causes[0].kind, causes[0].step]).toEqual(['fail', kind, './ship.sh']);
    expect(line).toContain(causes[0].summary);
    expect(causes[0].lines).toContainEqual({ number: 35, text: line });
  });
});

test.each([
  [exit(127), 'missing'],
  [exit(137), 'out-of-memory'],
  [exit(139), 'crash'],
  ['##[error]The operation was canceled.', 'cancelled'],
  ["##[error]The action 'Ship' has timed out after 5 minutes.", 'timeout'],
  ['ERROR: Job failed: execution took longer than 1h0m0s seconds', 'timeout'],
  ['The command "timeout 5 ./cancel.sh" exited with 1.', 'unknown'],
])('%s tells the kind %s', async (ending, kind) => {
  expect((await why(log(chatter(3), ending))).causes[0].kind).toBe(kind);
});

test('a cause is found a hundred thousand lines before the end', async () => {
  const { causes } = await why(log(step('make', 'fatal: the key has expired', chatter(100_000)), exit(2)));
  expect(causes[0].lines[0]).toEqual({ number: 5, text: 'fatal: the key has expired' });
});

test('errors of a step that passed, and of what follows the failure, are left out', async () => {
  const text = log(
    step('./probe', 'error: no cache yet'),
    step('./ship', 'error: the tag exists'),
    exit(1),
    step('./notify', 'error: no webhook'),
    JOB_ENDS,
  );
  expect(quoted(await why(text))).toEqual(['error: the tag exists']);
});

test("GitLab's after_script is not the cause of its job's failure", async () => {
  const text = log(
    'section_start:1:step_script\r\x1b[0K',
    '\x1b[32;1m$ ./ship\x1b[0;m',
    'the tag is taken',
    'section_start:2:after_script\r\x1b[0K',
    '\x1b[32;1m$ ./tidy\x1b[0;m',
    'error: nothing to tidy',
    'ERROR: Job failed: exit code 1',
  );
  expect((await why(text)).causes).toMatchObject([{ summary: 'the tag is taken', step: './ship' }]);
});

test('each command that Travis reports as failed has its cause', async () => {
  const text = log(
    command('./a', 'error: first'),
    'The command "./a" exited with 1.',
    command('./b', 'error: second'),
    'The command "./b" exited with 1.',
    'Done. Your build exited with 1.',
  );
  expect((await why(text)).causes.map(({ summary, step }) => [summary, step])).toEqual([
    ['error: first', './a'],
    ['error: second', './b'],
  ]);
});

test('echoes and stack frames are not quoted', async () => {
  const noise = ['    at Object.run (/app/run.js:3:9)', 'make: *** [all] Error 2', 'npm ERR! code ELIFECYCLE'];
  expect(quoted(await why(log('TypeError: cart is not iterable', noise, exit(2))))).toEqual([
    'TypeError: cart is not iterable',
  ]);
});

const refused = (at) => [
  `not ok ${at} - query ${at}`,
  '  ---',
  `  message: connect ECONNREFUSED 127.0.0.1:${5000 + at}`,
  '  ...',
];
const SIXTY_AND_ONE = log(
  'TAP version 13',
  Array.from({ length: 60 }, (_, at) => refused(at + 1)),
  ['not ok 61 - adds tax', '  ---', '  message: expected 107 to equal 119', '  ...', '1..61'],
);

test('sixty failures with one cause leave room for the one with another', async () => {
  const { causes } = await why(SIXTY_AND_ONE, { lines: 6 });
  expect(causes.map(({ kind, count }) => [kind, count])).toEqual([
    ['network', 60],
    ['test', 1],
  ]);
  expect(texts(causes[1])).toEqual(['not ok 61 - adds tax', '  message: expected 107 to equal 119']);
});

test.each(['summary', 'markdown', 'html'])('%s groups them too', async (kind) => {
  const written = render(await parseText(SIXTY_AND_ONE), kind).split('<section id="tests"')[0];
  expect(written.match(/ECONNREFUSED/g).length).toBeLessThan(3);
  expect(written).toContain('and 59 more with this cause');
  expect(written).toContain('expected 107 to equal 119');
});

test('a green log has no causes, whatever it says', async () => {
  expect(await why(log('ERROR: connection refused, trying again', GREEN))).toEqual({ verdict: 'pass', causes: [] });
  expect((await why(log(step('./probe', 'error: no cache'), JOB_ENDS))).causes).toEqual([]);
});

test('text of no known format gets a best guess', async () => {
  const explanation = await why(log(chatter(3), 'frob: cannot open the hatch'));
  expect(explanation).toMatchObject({ verdict: 'incomplete', guess: true });
  expect(explanation.causes[0].summary).toBe('frob: cannot open the hatch');
  expect(await why('')).toEqual({ verdict: 'incomplete', guess: true, causes: [] });
});

test("trouble after a compiler's warnings is a guess, and no pass", async () => {
  const text = log('a.c:1:5: warning: unused variable [-Wunused]', chatter(9), 'FATAL: the image is too large');
  expect(await why(text)).toMatchObject({ verdict: 'incomplete', guess: true });
});

test('a cut log says where it stops', async () => {
  const { verdict, causes } = await why(log('1..3', 'ok 1 - starts'));
  expect(verdict).toBe('incomplete');
  expect(causes.map(({ summary }) => summary).join()).toMatch(/tap: .*3/);
});

test('a report gives its failures, though it has no lines to quote', async () => {
  const { causes } = await why(render(await parseText(SIXTY_AND_ONE), 'junit'));
  expect(causes.map(({ count, lines }) => [count, lines])).toEqual([
    [60, []],
    [1, []],
  ]);
});

test("a stored report's bad exit is its cause", async () => {
  const { causes } = await why(render(await parseText(log(GREEN, exit(3))), 'json'));
  expect(causes.map(({ summary }) => summary)).toEqual(['Process completed with exit code 3.']);
});

test('secrets are masked, also the lines of a private key', async () => {
  const token = `ghp_${'a1'.repeat(18)}`;
  const key = [
    '-----BEGIN RSA PRIVATE KEY-----',
    'Qk9HVVMgS0VZ'.repeat(6),
    'Qk9HVVM=',
    '-----END RSA PRIVATE KEY-----',
  ];
  const explanation = await why(log(step(`./ship ${token}`, key, `error: ${token} is refused`), exit(1)));
  expect(JSON.stringify(explanation)).not.toMatch(/ghp_|Qk9H/);
  expect(quoted(explanation)).toContain('error: [redacted] is refused');
});

test.each(FIXTURES)('$id has causes unless it passed, quoted by their numbers', async ({ text, path }) => {
  const [report, { verdict, causes, guess }] = await Promise.all([parseText(text), why(path)]);
  expect([guess ? 'pass' : verdict, causes.length > 0]).toEqual([report.verdict, verdict !== 'pass']);
  const lines = text.split(text.includes('\n') ? '\n' : '\r').map((line) => line.replace(/\s/g, ''));
  const plain = (line) => !/\p{Cc}|\^\[/u.test(lines[line.number - 1]) && !/\[redacted\]|…/.test(line.text);
  for (const line of causes.flatMap((cause) => cause.lines).filter(plain)) {
    expect(lines[line.number - 1]).toContain(line.text.replace(/\s/g, ''));
  }
});

test('a quote ends with its failure, though the next one begins alike', async () => {
  const { causes } = await why(fixture('pytest/default-mixed.log').path);
  expect(causes[0].lines.map(({ number }) => number)).toEqual([11, 16, 18]);
});
