import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../parsers/index.js';
import { Catalogue } from '../../src/detect/catalogue.js';
import { parseText } from '../../src/index.js';
import { LOOK_BEHIND_LINES } from '../../src/limits.js';
import { CleanLines } from '../../src/lines/clean-lines.js';
import { Candidates } from '../../src/lines/labels/candidates.js';
import { eachLine, GREEN, outline, RED } from '../support/input.js';

const behind = (label, text) => eachLine(text, (line) => label + line);
const CHATTER = 'Fetching the sources\n'.repeat(10);
const MOCHA = '\n  orders\n    ✔ lists\n    ✔ pages\n\n\n  2 passing (5ms)\n\n';
const read = async (text, options) => outline(await parseText(text, options));

describe.each([
  '@shop/web:test: ',
  'packages/web test:unit: ',
  'web: ',
  '[0] ',
  '[Linux tests] ',
  '➤ YN0000: [@shop/web]: ',
  '[CI/test]   | ',
  'python3.12-shop> ',
  '[03:04:05] ',
  '2026-01-02 03:04:05,123 ',
  'I0102 03:04:05.123456      12 run.go:40] ',
  '2026-01-02T03:04:05.1234567Z [unit] web:test: ',
])('the label %j', (label) => {
  test('is learnt deep in a log, after a run that has none', async () => {
    expect(await read(CHATTER + MOCHA + behind(label, RED))).toEqual(['mocha pass 2/2', 'tap fail 1/2']);
  });

  test("stays out of a file's name", async () => {
    const { runs } = await parseText(CHATTER + behind(label, 'compiling\nsrc/a.c:1:2: error: lost\n'));
    expect(runs.flatMap(({ diagnostics }) => diagnostics.map(({ location }) => location.file))).toEqual(['src/a.c']);
  });
});

test('a runner that reveals itself late gets its earlier lines, with their numbers', async () => {
  const { runs } = await parseText(behind('[api] ', MOCHA));
  expect(runs[0].cases.map(({ name, logLine }) => `${name} ${logLine}`)).toEqual(['lists 3', 'pages 4']);
});

test('a line that GitHub has marked as an error loses its label too', async () => {
  const lines = behind('packages/web build: ', "src/a.ts(1,2): error TS2304: Cannot find name 'x'.\nFailed");
  const { runs } = await parseText(`##[error]${lines}`);
  expect(runs[0].diagnostics[0].location.file).toBe('src/a.ts');
});

test('interleaved packages are read apart', async () => {
  const red = RED.split('\n');
  const text = eachLine(GREEN, (line, at) => `api: ${line}\nweb: ${red[at]}`);
  expect(await read(text)).toEqual(['tap pass 2/2', 'tap fail 1/2']);
});

test.each([
  ['a label that does not repeat', 'Output: TAP version 13\n'],
  ['a level', behind('[debug] ', RED)],
  ["a file's lines", behind('12: ', RED)],
])('%s starts no run', async (_, text) => expect(await read(text + MOCHA)).toEqual(['mocha pass 2/2']));

describe('a script that fails without a known word fails the log', () => {
  test.each([
    ' ERROR  run failed: command  exited (3)',
    '\u2009ERR_PNPM_RECURSIVE_RUN_FIRST_FAIL\u2009 web@1.0.0 test: `./check`',
    "lerna ERR! npm run test exited 3 in 'web'",
    ' NX   Running target test for 2 projects failed',
    '[web] ./check exited with code 3',
  ])('%s', async (line) => {
    expect(await read(`${behind('[api] ', MOCHA)}${line}\n`)).toEqual(['mocha pass 2/2', 'ci fail 0/0']);
  });

  test('but not one that concurrently has killed', async () => {
    const killed = '--> Sending SIGTERM to other processes..\n[server] npm start exited with code 1\n';
    expect(await read(behind('[api] ', MOCHA) + killed)).toEqual(['mocha pass 2/2']);
  });

  test("nor a logger's word where no command has a label", async () => {
    expect(await read(`[server] worker exited with code 1\n${MOCHA}`)).toEqual(['mocha pass 2/2']);
  });
});

test.each(['', '  ', '    '])("a task's output under Nx is read with the margin %j", async (margin) => {
  const text = `> nx run api:test\n${behind(margin, MOCHA)}> nx run web:test\n\n${behind(margin, RED)}`;
  expect(await read(text)).toEqual(['mocha pass 2/2', 'tap fail 1/2']);
});

/** What a sink has heard once the lines are in, and before the log's end. It takes the lines that `isTaken` picks. */
function heard(text, isTaken) {
  const { signatures } = new Catalogue(FORMATS);
  const lines = [];
  const line = (one, number, channel) => {
    lines.push(`${channel.trim()}|${one}`);
    return isTaken(number);
  };
  const startsRun = (one, earlier) => signatures.match(one, earlier) !== undefined;
  new CleanLines(startsRun, {}, { line, signal() {} }).read(text.trimEnd().split('\n'));
  return lines;
}

describe('the sink', () => {
  const labelled = behind('[a] ', '1..2\nok 1\nok 2');

  test('hears of each line as soon as the label has repeated', () => {
    expect(heard(labelled, () => false).slice(-3)).toEqual(['[a]|1..2', '[a]|ok 1', '[a]|ok 2']);
  });

  test('keeps whole what a run prints', () => {
    const text = `TAP version 13\n${labelled}[a] a.c:1:2: error: lost\n`;
    expect(heard(text, () => true)).toEqual(behind('|', text).trimEnd().split('\n'));
  });

  test('gets labels apart though --format has a run take every line', () => {
    expect(heard(`starting\n${labelled}`, () => true).at(-1)).toBe('[a]|ok 2');
  });
});

test('the lines of labels that prove nothing are let go', () => {
  const candidates = new Candidates();
  for (let number = 1; number <= 5 * LOOK_BEHIND_LINES; number++) {
    candidates.age(10, number);
    const { lines, numbers } = candidates.of(number % 2 ? 'again' : `once ${number}`);
    lines.push('chatter');
    numbers.push(number);
  }
  expect([...candidates.values()].flatMap(({ lines }) => lines).length).toBeLessThanOrEqual(2 * LOOK_BEHIND_LINES);
});

test("a test's own labelled look-alikes start no run", async () => {
  const printed = behind('[child] ', `${RED}a.c:1:2: error: lost\n`);
  expect(await read(`=== RUN   TestSpawns\n${printed}--- PASS: TestSpawns (0.00s)\nPASS\nok  \tshop\t0.01s\n`)).toEqual(
    ['go-test pass 1/1'],
  );
});
