import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadMatchers } from '../../../src/cli/reading/matchers/index.js';
import { parseText } from '../../../src/index.js';
import { folderWith } from '../../support/cli.js';

function load(content) {
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  return loadMatchers(join(folderWith({ 'gates.json': text }), 'gates.json'));
}
const github = (pattern, rest) => ({ problemMatcher: [{ owner: 'gate', pattern, ...rest }] });
const read = (content, ...lines) => parseText(`${lines.join('\n')}\n`, { parsers: load(content) });
const found = async (...args) =>
  (await read(...args)).runs.flatMap(({ format, diagnostics }) =>
    diagnostics.map(({ severity, location = {}, code, message }) =>
      [format, severity, Object.values(location).join(':'), code, message].filter(Boolean).join(' '),
    ),
  );

const ONE_LINE = { regexp: '^gate (\\S+) at (\\d+)(?: (\\w+))?: (.*)$', file: 1, line: 2, severity: 3, message: 4 };
const FILE = { regexp: '^(\\S.*)$', file: 1 };
const ROW = { regexp: '^ @(\\d+),(\\d+) (\\w+) (.*)$', line: 1, column: 2, code: 3, message: 4 };

describe('as GitHub Actions writes them', () => {
  test("a problem has its line's severity, else error", async () => {
    const lines = ['gate a at 1: stuck', 'chatter', 'gate b at 2 Warning: slow', 'gate c at 3 notice: old'];
    expect(await found(github([ONE_LINE]), ...lines)).toEqual([
      'gate error a:1 stuck',
      'gate warning b:2 slow',
      'gate warning c:3 old',
    ]);
  });

  test("the matcher's own severity stands in for a missing or unknown one, and warnings pass", async () => {
    const report = await read(github([ONE_LINE], { severity: 'warning' }), 'gate a at 1: x', 'gate a at 2 odd: y');
    expect(report).toMatchObject({ verdict: 'pass', counts: { errors: 0, warnings: 2 } });
  });

  test('the lines of a problem follow one another directly', async () => {
    const lines = ['a.gate', ' @1,2 G1 stuck', ' @3,4 G2 second', 'b.gate', '', ' @5,6 G3 parted'];
    expect(await found(github([FILE, ROW]), ...lines)).toEqual(['gate error a.gate:1:2 G1 stuck']);
  });

  test('a loop gives each row the lines above the first', async () => {
    const lines = ['a.gate', ' @1,2 G1 stuck', ' @3,4 G2 slow', '', ' @9,9 G9 stray', 'b.gate', ' @5,6 G3 old'];
    expect(await found(github([FILE, { ...ROW, loop: true }]), ...lines)).toEqual([
      'gate error a.gate:1:2 G1 stuck',
      'gate error a.gate:3:4 G2 slow',
      'gate error b.gate:5:6 G3 old',
    ]);
  });

  test('a first pattern that matches any line leaves other tools theirs', async () => {
    const { runs } = await read(github([FILE, ROW]), '1..2', 'ok 1', 'chatter', 'ok 2', 'a.gate', ' @1,2 G1 stuck');
    expect(runs.map(({ format, verdict }) => `${format} ${verdict}`)).toEqual(['tap pass', 'gate fail']);
  });

  test("a pattern may ignore case in .NET's way", async () => {
    expect(await found(github([{ regexp: '(?i)^jam: (.*)', message: 1 }]), 'JAM: stuck')).toEqual(['gate error stuck']);
  });

  test('a pattern sees only the start of a long line', async () => {
    const { runs } = await read(github([{ regexp: '^(x+)$', message: 1 }]), `${'x'.repeat(100_000)}y`);
    expect(runs[0].diagnostics[0].message).toHaveLength(4096);
  });
});

describe('as VS Code writes them', () => {
  test('a tasks.json may have comments, trailing commas and references to built-in matchers', async () => {
    const tasks = `\ufeff{
      // "problemMatcher": [
      "tasks": [
        { "label": "a \\" // b", "problemMatcher": "$tsc" }, /* ] , */
        { "problemMatcher": ["$go", { "base": "$gcc", "owner": "cpp" }, {
          "owner": "gate", "fileLocation": ["relative", "."],
          "pattern": { "regexp": "^gate://(\\\\w+)/*,] \\\\((.+)\\\\) (.*)", "location": 2, "message": 3, },
        }, ], },
      ],
    }`;
    expect(await found(tasks, 'gate://door,] (3,4,5,6) stuck')).toEqual(['gate error door:3:4 stuck']);
  });

  test("a lone pattern has the default groups, and without an owner the id is the file's name", async () => {
    const tasks = { tasks: [{ linux: { problemMatcher: { pattern: { regexp: '^(\\w+)@(\\d+)/(\\d+)' } } } }] };
    expect(await found(tasks, 'door@3/4 stuck')).toEqual(['gates error door:3:4 door@3/4']);
  });

  test('matchers of one owner are one format', async () => {
    const tasks = { tasks: [github([ONE_LINE]), github([FILE, ROW])] };
    const { runs } = await read(tasks, 'gate a at 1: stuck', 'b.gate', ' @1,2 G1 slow');
    expect(runs).toMatchObject([{ format: 'gate', counts: { errors: 2 } }]);
  });

  test("an extension's matcher may name its pattern", async () => {
    const contributes = {
      problemPatterns: [{ name: 'rows', patterns: [FILE, ROW] }],
      problemMatchers: [{ name: 'gate', pattern: '$rows' }],
    };
    expect(await found({ contributes }, 'a.gate', ' @1,2 G1 stuck')).toEqual(['gate error a.gate:1:2 G1 stuck']);
  });

  test('a second message is kept as details', async () => {
    const patterns = ['^jam (.*)', '^ why (.*)'].map((regexp) => ({ regexp, message: 1 }));
    const { runs } = await read(github(patterns), 'jam stuck', ' why rust');
    expect(runs[0].diagnostics).toMatchObject([{ message: 'stuck', details: 'rust' }]);
  });
});

test.each([
  [github([FILE, { regexp: '^(a', message: 1 }]), /^matcher 'gate', pattern 2: .*\/\^\(a\/.*Unterminated group$/],
  [github([{ message: 1 }]), "matcher 'gate', pattern 1: it has no regexp"],
  [github([{ regexp: '(a)', message: 2 }]), "matcher 'gate', pattern 1: its message is group 2, but /(a)/ has 1"],
  [github([{ regexp: '(a)', message: '1' }]), 'its message is group "1"'],
  [github([{ ...FILE, loop: true }, ROW]), "matcher 'gate', pattern 1: only the last pattern may loop"],
  [github([FILE]), "matcher 'gate': no pattern has a message"],
  [github([]), "matcher 'gate': its pattern is no object"],
  [github(undefined), "matcher 'gate': its pattern is no object"],
  [github('^a'), "matcher 'gate': its pattern is text"],
  [github([ROW], { severity: 'dire' }), "matcher 'gate': 'dire' is no severity"],
  [{ tasks: [{ problemMatcher: '$tsc' }] }, 'it defines no problem matcher'],
  ['null', 'it defines no problem matcher'],
  ['{"problemMatcher": [ /* open', 'JSON'],
])('%j is refused', (content, cause) => {
  expect(() => load(content)).toThrow(cause);
});
