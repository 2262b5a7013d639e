import { expect, test } from 'vitest';
import { render } from '../../../src/index.js';
import { QUIET_FAILURES, reportSaying, reportWith } from '../../support/reports.js';

const linesOf = (report) => render(report, 'github').trimEnd().split('\n');

test('annotates errors and failed tests, then warnings, then the totals', () => {
  const report = reportWith({
    cases: [
      { name: 'adds', status: 'passed' },
      { name: 'a::b, c', status: 'broken', message: '100%\nsure', logLine: 9 },
    ],
    diagnostics: [
      { severity: 'warning', message: 'unused', code: 'W1', location: { file: '.\\src\\a.c', line: 3, column: 9 } },
      { severity: 'error', message: 'no such name', location: { file: 'file:///home/ci/b.js', line: 4 } },
    ],
  });
  expect(linesOf(report)).toEqual([
    '::error file=/home/ci/b.js,line=4,title=tap error::no such name',
    '::error title=a%3A%3Ab%2C c::a::b, c broken (tap in ci/unit.log, log line 9)%0A100%25%0Asure',
    '::warning file=src/a.c,line=3,col=9,title=tap W1::unused',
    '::notice title=trpi::FAIL 2 tests: 1 passed, 1 failed; 1 error, 1 warning',
  ]);
});

test('a pass has no error', () => {
  expect(linesOf(reportWith({ counts: { passed: 2 } }))).toEqual(['::notice title=trpi::PASS 2 tests: 2 passed']);
});

test.each(QUIET_FAILURES)('has an error for %s', (_, report, words) => {
  expect(linesOf(report).find((line) => line.startsWith('::error '))).toContain(words);
});

test('text from the log starts no command and adds no property', () => {
  const text = render(reportSaying('x,endLine=2::y\n::add-mask::a\r::debug::b ##[group]c %0A'), 'github');
  const lines = text.trimEnd().split(/[\r\n]/);
  expect(lines).toHaveLength(5);
  for (const line of lines) expect(line).toMatch(/^::(?:error|warning|notice) (?:file=[^:,]+,line=1,)?title=[^:,]+::/);
  expect(text).not.toContain('##[');
  expect(text).toContain('%250A');
});

test('a long message is cut between characters', () => {
  const [line] = linesOf(reportWith({ cases: [{ name: '🙂'.repeat(5000), status: 'failed' }] }));
  expect(line).toBe(`::error title=${'🙂'.repeat(127)}…::${'🙂'.repeat(2047)}…`);
});
