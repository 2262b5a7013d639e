import { describe, expect, test } from 'vitest';
import { END_OF_RECORD, Parser, parseText, UNCLAIMED } from '../../../src/index.js';
import { LOOK_BEHIND_LINES } from '../../../src/limits.js';

const GREEN = '1..1\nok 1 - fine\n';
const FINDING = 'lib/shelf.lua:5:17: unused variable spare\n';
const brief = async (text, options) =>
  (await parseText(text, options)).runs.map(({ format, verdict }) => `${format} ${verdict}`);

describe('findings', () => {
  test.each([
    ['a.lua:5:17: unused variable spare', 'warning', 1],
    ['a.php:5:1:error - Cannot find the variable', 'error', 1],
    ['a.vue:5:1: Error return value is not checked', 'warning', 1],
    ['ERROR: a.vue:5:1 no such member', 'error', 1],
    ['a.haml:5 [E] Syntax: bad nesting', 'error', 1],
    ['a.kt:5: error: no such member', 'error', 1],
    ['a.php:5:Undefined variable $box\na.php:9:Call to a private method', 'warning', 2],
    ['.env:5 Leading space found\n.env:6 The key should be in upper case', 'warning', 2],
    ['a.cfg:5 in section one:\n    D100: Missing title\na.cfg:9 in section two:\n    D200: One line', 'warning', 2],
  ])('%j has its place and its own level', async (text, severity, count) => {
    const run = (await parseText(`${text}\n`, { format: 'diagnostics' })).runs[0];
    expect(run.verdict).toBe(severity === 'error' ? 'fail' : 'incomplete');
    expect(run.diagnostics).toHaveLength(count);
    expect(run.diagnostics[0]).toMatchObject({ severity, location: { line: 5 } });
  });
});

describe('lines that leave a green report green, even twice', () => {
  test.each([
    "app/box.rb:12:in `open': undefined method for nil",
    '\tlib/box.lua:12: in function <lib/box.lua:9>',
    '    at open (src/box.js:3:5)',
    'src/box.zig:3:5: 0x10a2 in open (box)',
    'src/Box.cs(44,0): at Depot.Box.Should_open()',
    'tests/test_box.py:12: in test_open',
    'src/box.py:12: DeprecationWarning: use weigh instead',
    'lib/box.rb:12: warning: assigned but unused variable - lid',
    '/opt/env/site-packages/box.py:3:1: unused import of lid',
    'src/box.py:12:    # TODO: should be removed',
    'src/box.py:12:raise ValueError("missing lid")',
    'src/box.js:12:5:const unused = open();',
    'README.md:12:You should install it first',
    'main.go:12: listening on port 8080',
    'INFO box.py:12 lid is missing, using the default',
    '[src/main.rs:2:5] unused = 3',
    'src/box.c:3:5: note: expected a lid here',
    'configure.ac:12: installing missing files',
    '12:30:45: the time should be up',
    '2026-01-02T10:11:12.5: error: no lid',
    'https://depot.example/box.js:3:5: unexpected token here',
    'db.example.com:5432: connection should be retried',
    'Chapter 3:16: you should read this',
  ])('%j', async (line) => {
    expect(await brief(`${line}\n${line}\n${GREEN}${line}\n`)).toEqual(['tap pass']);
  });

  test('as does one line that only may be a finding', async () => {
    expect(await brief(`settings.py:12: the key is missing, so none is used\n${GREEN}`)).toEqual(['tap pass']);
  });
});

describe('beside other runs', () => {
  class Late extends Parser {
    static format = 'late';
    static kind = 'lint';
    static detect = /^1 problem$/;
    static lookBehind = () => 1;
    parseLine(line) {
      return line === '1 problem' ? END_OF_RECORD : this.addWarning(line);
    }
  }

  class Open extends Parser {
    static format = 'open';
    static detect = /^begin$/;
    static endMarker = 'end';
    parseLine(line) {
      if (line === 'end') return END_OF_RECORD;
      return line === 'begin' ? this.addCase({ name: 'one', status: 'passed' }) : UNCLAIMED;
    }
  }

  test('it is one run, and splits none', async () => {
    const warning = 'a.c:1:2: warning: unused variable\n';
    expect(await brief(FINDING + warning + FINDING + warning + GREEN + FINDING)).toEqual([
      'diagnostics incomplete',
      'gcc pass',
      'tap pass',
    ]);
  });

  test('it does not double what a late tool takes', async () => {
    const { runs } = await parseText(`${FINDING}${FINDING}1 problem\n`, { parsers: [Late] });
    expect(runs.map((run) => run.diagnostics.map(({ logLine }) => logLine))).toEqual([[1], [2]]);
  });

  test('it leaves alone what unfinished tests print', async () => {
    expect(await brief(`begin\n${FINDING}end\n`, { parsers: [Open] })).toEqual(['open pass']);
  });

  test('it loses nothing that outgrows the look-behind', async () => {
    const { counts } = await parseText(FINDING.repeat(3 * LOOK_BEHIND_LINES), { keep: false });
    expect(counts.warnings).toBe(3 * LOOK_BEHIND_LINES);
  });
});

test('prose is refused', async () => {
  await expect(parseText('Dear diary,\nsee notes.txt:3 for more of this.\n')).rejects.toThrow('no known format');
});
