import { describe, expect, test } from 'vitest';
import { parseText } from '../../src/index.js';

const notesOf = async (text) => (await parseText(text)).runs.flatMap((run) => run.notes);

describe('the note that no tests ran', () => {
  test.each([
    ['go test', '?   \tdepot/shelf\t[no test files]\n'],
    ['mocha', '\n\n  0 passing (1ms)\n\n'],
    [
      'RSpec',
      'No examples found.\n\nFinished in 0.0003 seconds (files took 0.1 seconds to load)\n0 examples, 0 failures\n',
    ],
    ['JUnit XML', '<testsuite name="shelf" tests="0"/>\n'],
  ])('is given for %s', async (_, text) => {
    expect(await notesOf(text)).toEqual(['no tests ran']);
  });

  test('is not doubled where the parser has its own', async () => {
    expect(await notesOf('Test project /home/ci/kiln\nNo tests were found!!!\n')).toEqual(['no tests were found']);
  });

  test('is not given where tests ran unseen', async () => {
    expect(await notesOf('ok  \tdepot/shelf\t0.008s\n')).toEqual([expect.stringContaining('without -v')]);
  });

  test('is not given for a build, or for a log that is cut short', async () => {
    expect(await notesOf('a.c:1:2: warning: unused variable\n')).toEqual([]);
    expect(await notesOf('TAP version 13\n')).not.toContain('no tests ran');
  });

  test('is not added to a stored report', async () => {
    const report = await parseText('\n\n  0 passing (1ms)\n\n');
    report.runs[0].notes = [];
    expect(await notesOf(JSON.stringify(report))).toEqual([]);
  });
});
