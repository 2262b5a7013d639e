import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checker, parseText } from '../../src/index.js';
import { folderWith, trpi } from '../support/cli.js';
import { ROOT } from '../support/fixtures.js';

const FINDING = /^(?<file>\w+\.gate)@(?<line>\d+)(?: (?<severity>\w+))?: (?<message>.+)/;
const END = /^gates: (?<errors>\d+) bad, (?<warnings>\d+) odd$/;
const silence = (count) => Array(count).fill('chatter');

async function runsOf(facts, ...lines) {
  const parsers = [checker({ format: 'gate', finding: FINDING, ...facts })];
  return (await parseText(`${lines.join('\n')}\n`, { parsers })).runs;
}
const runOf = async (...args) => (await runsOf(...args))[0];
const verdictsOf = async (...args) => (await runsOf(...args)).map(({ format, verdict }) => `${format} ${verdict}`);

describe('a finding', () => {
  test.each([
    ['', 'error'],
    [' FATAL', 'error'],
    [' style', 'warning'],
    [' constructor', 'warning'],
    [' E', 'error'],
  ])('with the word %j is an %s', async (word, severity) => {
    const { diagnostics } = await runOf({ severities: { e: 'error' } }, `a.gate@1${word}: stuck`);
    expect(diagnostics).toEqual([{ severity, message: 'stuck', location: { file: 'a.gate', line: 1 }, logLine: 1 }]);
  });

  test('keeps a note on its own line, and no other', async () => {
    const { diagnostics } = await runOf({}, 'a.gate@1: stuck', 'a.gate@1 note: rust', 'a.gate@2 note: other');
    expect(diagnostics).toMatchObject([{ details: 'a.gate@1 note: rust' }]);
  });

  test('keeps the lines before a detail, and takes its code from them', async () => {
    const facts = { details: /^\^$/, code: / \[(?<code>G\d)\]$/ };
    const { diagnostics } = await runOf(facts, 'a.gate@1: stuck', 'fast [G1]', '^', 'after', 'a.gate@2: slow [G2]');
    expect(diagnostics).toMatchObject([
      { message: 'stuck', code: 'G1', details: 'fast [G1]\n^' },
      { message: 'slow', code: 'G2' },
    ]);
  });

  test('has no details after a silence', async () => {
    const { diagnostics } = await runOf({ details: /^\^$/ }, 'a.gate@1: stuck', ...silence(6), '^');
    expect(diagnostics[0].details).toBeUndefined();
  });

  test('without a message has the next line, or the one that the facts give', async () => {
    const finding = /^jam in (?<file>\S+)$/;
    expect((await runOf({ finding }, 'jam in a', '', 'stuck')).diagnostics[0].message).toBe('stuck');
    expect((await runOf({ finding, message: 'jam' }, 'jam in a', 'stuck')).diagnostics[0].message).toBe('jam');
  });

  test('is found on every line by a global pattern', async () => {
    const { counts } = await runOf({ finding: new RegExp(FINDING, 'g') }, 'a.gate@1: stuck', 'a.gate@2: stuck');
    expect(counts.errors).toBe(2);
  });
});

describe('a heading', () => {
  test('with a file holds for all rows under it, and a row without one is none', async () => {
    const facts = { heading: /^== (?<file>.+)/, finding: /^@(?<line>\d+) (?<message>.+)/ };
    const run = await runOf(facts, '@9 stray', '== a', '@1 x', '@2 y', '', '== b', '@3 z');
    expect(run.diagnostics.map(({ location }) => `${location.file}${location.line}`)).toEqual(['a1', 'a2', 'b3']);
    expect(run.lines).toEqual({ first: 2, last: 7 });
  });

  test("with a message holds for one place, and is the finding's line", async () => {
    const facts = { heading: /^jam: (?<message>.+)/, finding: /^ at (?<file>.+)/ };
    const { diagnostics } = await runOf(facts, 'jam: stuck', 'wrapped', ' at a', ' at b');
    expect(diagnostics).toEqual([{ severity: 'error', message: 'stuck', location: { file: 'a' }, logLine: 1 }]);
  });
});

describe('the verdict', () => {
  const WARNING = 'a.gate@1 warning: slow';
  const STRICT = { failsOnWarnings: true, severities: { hint: 'info' } };
  const ENDING = { end: END, endMarker: 'the totals', failure: /^too odd$/ };
  const STARTING = { ...ENDING, start: /^gate (?<version>\d)$/ };

  test.each([
    ['a warning', {}, [WARNING], ['pass']],
    ['a warning of a strict tool', STRICT, [WARNING], ['fail']],
    ['an info of a strict tool', STRICT, ['a.gate@1 hint: old'], ['pass']],
    ['a warning without the end', ENDING, [WARNING], ['incomplete']],
    ['errors that only the totals know of', ENDING, ['gates: 1 bad, 0 odd'], ['fail']],
    [
      'warnings that only the totals of a strict tool know of',
      { ...ENDING, ...STRICT },
      ['gates: 0 bad, 1 odd'],
      ['fail'],
    ],
    ['problems that the log lacks', { end: /^(?<problems>\d) in all$/ }, [WARNING, '2 in all'], ['incomplete']],
    ['a failure after the end', ENDING, [WARNING, 'gates: 0 bad, 1 odd', '', 'too odd'], ['fail']],
    ['two runs', ENDING, ['gates: 0 bad, 0 odd', WARNING], ['pass', 'incomplete']],
    ['totals that overtake their findings', ENDING, ['gates: 0 bad, 1 odd', WARNING], ['pass']],
    ['a warning without a start', STARTING, [WARNING], ['pass']],
    ['a start without the end', STARTING, ['gate 1', WARNING], ['incomplete']],
    ['a second start', STARTING, ['gate 1', 'gate 1', 'gates: 0 bad, 0 odd'], ['incomplete', 'pass']],
    ['progress alone', { progress: /^opening / }, ['opening a', 'opening b'], ['pass']],
  ])('of %s', async (_, facts, lines, verdicts) => {
    expect(await verdictsOf(facts, ...lines)).toEqual(verdicts.map((verdict) => `gate ${verdict}`));
  });

  test('of a run that another interrupts, unless it is exclusive', async () => {
    const lines = ['gate 1', '1..1', 'ok 1', 'gates: 0 bad, 0 odd'];
    expect(await verdictsOf(STARTING, ...lines)).toEqual(['gate incomplete', 'tap pass', 'gate pass']);
    expect(await verdictsOf({ ...STARTING, exclusive: true }, ...lines)).toEqual(['gate pass']);
  });
});

describe('a finding that is no signature', () => {
  const facts = { detect: [FINDING, END], finding: [FINDING, /^oops (?<message>.+)/], end: END };

  test('counts just before a signature and soon after one', async () => {
    const { diagnostics } = await runOf(facts, 'oops far', '', 'oops near', 'a.gate@1: stuck', '', 'oops soon');
    expect(diagnostics.map(({ message }) => message)).toEqual(['near', 'stuck', 'soon']);
  });

  test('does not count after a silence', async () => {
    const { diagnostics } = await runOf(facts, 'a.gate@1: stuck', ...silence(6), 'oops late', 'a.gate@2: slow');
    expect(diagnostics.map(({ message }) => message)).toEqual(['stuck', 'slow']);
  });
});

test.each([
  [{ format: 'gate' }, 'a checker needs a format and a finding'],
  [{ format: 'gate', finding: FINDING, end: 'done' }, 'the end of gate is no regular expression'],
])('the facts %j are refused', (facts, cause) => {
  expect(() => checker(facts)).toThrow(cause);
});

test.each([
  ['gate.mjs', 'js'],
  ['gate.json', 'json'],
])("the manual's %s reads the manual's log", (plugin, language) => {
  const page = readFileSync(join(ROOT, 'docs/writing-a-parser.md'), 'utf8').split('## A checker')[1];
  const block = (name) => new RegExp(`^\`\`\`${name}\\n(.*?)^\`\`\``, 'ms').exec(page)[1];
  const cwd = folderWith({ [plugin]: block(language) });
  const [run] = JSON.parse(trpi(['--plugin', plugin, '-t', 'json'], { cwd, input: block('text') }).stdout).runs;
  expect(run).toMatchObject({ format: 'gatelint', verdict: 'fail', complete: true });
  expect(run.diagnostics.map(({ severity, location }) => `${severity} ${location.file}:${location.line}`)).toEqual([
    'error gates/north.gate:3',
    'warning gates/north.gate:9',
  ]);
});
