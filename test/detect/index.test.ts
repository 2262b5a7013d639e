import { expect, test } from 'vitest';
import { END_OF_RECORD, Parser, parseText } from '../../src/index.js';
import { LOOK_BEHIND_LINES } from '../../src/limits.js';

const GREEN = '1..1\nok 1 - fine\n';
const RED = '1..1\nnot ok 1 - broken\n';
const WARNING = 'a.c:1:2: warning: unused variable\n';
const MAKE_FAILED = 'make: *** [Makefile:4: check] Error 1\n';

const runsOf = async (text, options) =>
  (await parseText(text, options)).runs.map((run) => `${run.format} ${run.verdict}`);

class Late extends Parser {
  static format = 'late';
  static detect = /^(?<count>\d+) ticks$/;
  static lookBehind(_line, earlier) {
    const count = earlier.length - 1 - earlier.findLastIndex((line) => !line.startsWith('tick '));
    return count > 0 && count;
  }
  parseLine(line) {
    if (!line.startsWith('tick ')) return END_OF_RECORD;
    if (line === 'tick boom') throw new Error('no such tick');
    this.addCase({ name: line.slice(5), status: 'passed' });
  }
}

test('several tools give several runs, in log order', async () => {
  expect(await runsOf(`${WARNING}noise\n${RED}${GREEN}${WARNING}`)).toEqual([
    'gcc pass',
    'tap fail',
    'tap pass',
    'gcc pass',
  ]);
});

test('a runner owns what its tests print', async () => {
  expect(await runsOf('1..2\nok 1\na.c:1:2: error: printed by a test\nok 2\n')).toEqual(['tap pass']);
});

test("make's error fails the report unless a run explains it", async () => {
  expect(await runsOf(GREEN + MAKE_FAILED)).toEqual(['tap pass', 'gcc fail']);
  expect(await runsOf(RED + MAKE_FAILED + MAKE_FAILED)).toEqual(['tap fail']);
});

test('a late runner gets the lines before its signature, with their numbers', async () => {
  const { runs } = await parseText('noise\ntick a\ntick b\n2 ticks\n', { parsers: [Late] });
  expect(runs).toMatchObject([{ lines: { first: 2, last: 4 }, cases: [{ logLine: 2 }, { logLine: 3 }] }]);
});

test('look-behind can decline a line, and is bounded', async () => {
  expect(await runsOf(`noise\n2 ticks\n${GREEN}`, { parsers: [Late] })).toEqual(['tap pass']);
  const { counts } = await parseText(`${'tick a\n'.repeat(5 * LOOK_BEHIND_LINES)}9 ticks\n`, { parsers: [Late] });
  expect(counts.passed).toBeGreaterThanOrEqual(LOOK_BEHIND_LINES);
  expect(counts.passed).toBeLessThanOrEqual(2 * LOOK_BEHIND_LINES);
});

test('a parser that throws costs its own run and not the report', async () => {
  const warnings = [];
  const options = { parsers: [Late], name: 'x.log', onWarning: (warning) => warnings.push(warning) };
  expect(await runsOf(`tick a\ntick boom\n2 ticks\n${GREEN}`, options)).toEqual(['late incomplete', 'tap pass']);
  expect(warnings).toEqual(['x.log: the late parser failed on line 2 ("tick boom"): no such tick']);
});

test('signatures keep their flags and back-references when they are combined', async () => {
  const parserFor = (format, detect) =>
    class extends Parser {
      static format = format;
      static detect = detect;
      parseLine() {
        return END_OF_RECORD;
      }
    };
  const parsers = [
    parserFor('loud', /^hello$/gi),
    parserFor('echo', /^(\w+) \1$/),
    parserFor('end', /(?<count>\d) left$/),
  ];
  expect(await runsOf('HELLO\nHello\nho ho\nho hi\nonly 3 left\n', { parsers })).toEqual([
    'loud pass',
    'loud pass',
    'echo pass',
    'end pass',
  ]);
});

test('a named format passes a clean build, but not a log that shows none', async () => {
  expect(await runsOf('cc -Wall -c a.c\n', { format: 'gcc' })).toEqual(['gcc pass']);
  await expect(parseText('dear diary\n', { format: 'gcc' })).rejects.toThrow('no gcc output found');
});

test('the streaming form tells every result and keeps none', async () => {
  const events = [];
  const report = await parseText(RED + WARNING, {
    keep: false,
    onEvent: (event) => events.push(`${event.run} ${event.type}`),
  });
  expect(events).toEqual(['0 draft', '0 case', '0 end', '1 diagnostic', '1 end']);
  expect(report).toMatchObject({ counts: { failed: 1, warnings: 1 }, runs: [{ cases: [] }, { diagnostics: [] }] });
});

test("an action's own error fails the report, unless a run explains it", async () => {
  const action = (output) => `##[group]Run acme/deploy@v2\nwith:\n  to: prod\n##[endgroup]\n${output}`;
  const script = `##[group]Run make\nmake\nshell: bash\n##[endgroup]\n##[error]an annotation\n${GREEN}`;
  expect(await runsOf(action('##[error]no token\n') + script)).toEqual(['ci fail', 'tap pass']);
  expect(await runsOf(action('1..1\n##[error]it broke\nnot ok 1\n'))).toEqual(['tap fail']);
});
