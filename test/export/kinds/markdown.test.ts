import { describe, expect, test } from 'vitest';
import { codeBlock, escapeMarkdown } from '../../../src/export/syntax/markdown-text.js';
import { render } from '../../../src/index.js';
import { QUIET_FAILURES, reportSaying, reportWith } from '../../support/reports.js';

describe('escapeMarkdown', () => {
  test.each([
    ['<img src=x> &amp;', '&lt;img src=x&gt; &amp;amp;'],
    ['![a](b) *c* `d` ~e~ $f$', '!\\[a\\](b) \\*c\\* \\`d\\` \\~e\\~ \\$f\\$'],
    ['a \\| b', 'a \\\\\\| b'],
    ['__init__ test_snake_case', '\\_\\_init\\_\\_ test_snake_case'],
    ['https://example.org www.example.org', 'https\\://example.org www\\.example.org'],
    ['@team', '@&#8288;team'],
    ['    # one\n\ntwo', '\\# one two'],
    ['- item', '\\- item'],
    ['1. item', '1\\. item'],
    ['1.5 s', '1.5 s'],
  ])('keeps %j as text', (text, escaped) => {
    expect(escapeMarkdown(text)).toBe(escaped);
  });
});

test('a message that the details repeat is said first only if it lies deep in them', () => {
  const timesSaid = (lines) => {
    const details = `${'setUp()\n'.repeat(lines)}    got: 1\n wanted: 2`;
    const cases = [{ name: 'adds', status: 'failed', message: 'got: 1\nwanted: 2', details }];
    return render(reportWith({ cases }), 'markdown').match(/wanted/g).length;
  };
  expect([timesSaid(2), timesSaid(50)]).toEqual([1, 2]);
});

test('a code block cannot be closed from inside', () => {
  expect(codeBlock('a\n````\nb')).toBe('`````text\na\n````\nb\n`````\n');
});

describe('markdown', () => {
  test('gives the verdict, the runs, and each failure with its place and reason', () => {
    const location = { file: 't/sum.t', line: 7 };
    const report = reportWith({
      durationMs: 1500,
      properties: { seed: 42 },
      cases: [
        { name: 'adds', status: 'passed' },
        { name: 'carries', suite: 'sum', status: 'failed', message: 'got 3', details: 'at sum.t', location },
      ],
      diagnostics: [{ severity: 'warning', message: 'unused', code: 'W1', logLine: 3 }],
      tables: [{ name: 'speed', columns: [{ name: 'read', units: 'MB/s' }], rows: [[1], [2]] }],
    });
    expect(render(report, 'markdown').split('\n').filter(Boolean)).toEqual([
      '## ❌ Failed: unit.log',
      '2 tests: 1 passed, 1 failed; 1 warning',
      '| Verdict | Format | Log | Passed | Failed | Skipped | Inconclusive | Errors | Warnings | Time |',
      '| --- | --- | --- | --: | --: | --: | --: | --: | --: | --: |',
      '| ❌ Failed | tap | ci/unit.log | 1 | 1 |  |  |  | 1 | 1.5 s |',
      '### Failures',
      '**failed** sum › carries (t/sum.t:7)',
      '```text',
      'got 3',
      'at sum.t',
      '```',
      '### Warnings',
      '- unused \\[W1\\] (log line 3)',
      '### Notes',
      '- tap: seed: 42',
      '### Figures',
      '| Table | Column | Values | Min | Mean | Max |',
      '| --- | --- | --: | --: | --: | --: |',
      '| speed | read (MB/s) | 2 | 1 | 1.5 | 2 |',
    ]);
  });

  test.each(QUIET_FAILURES)('is not green for %s', (_, report, words) => {
    const text = render(report, 'markdown');
    expect(text).toMatch(/^## (?:❌ Failed|⚠️ Incomplete)/);
    expect(text).toContain(words);
  });

  test('has markup from the log only inside code blocks', () => {
    const text = render(reportSaying('<b>\n```\n# [x](y)'), 'markdown');
    const outside = text.replace(/^````text\n.*?\n````$/gms, '');
    expect(outside).toContain('&lt;b&gt;');
    expect(outside).not.toMatch(/<b>|```|^# |\[x\]/m);
  });

  test('stays under 1 MiB, and counts what it leaves out', () => {
    const long = '€&'.repeat(3000);
    const many = (item) => Array.from({ length: 3000 }, () => item);
    const crowded = {
      notes: many(long),
      cases: many(0).map((_, at) => ({
        name: long,
        status: 'failed',
        details: `${'ab'[at % 2].repeat(1 + (at % 375))} ${'x'.repeat(1 + at / 750)} ${long}`,
      })),
      diagnostics: many({ severity: 'warning', message: long }),
      tables: many({ name: long, columns: [{ name: long }], rows: [[1]] }),
    };
    const text = render(reportWith(...many({}), crowded), 'markdown');
    const cut = (noun) => Number(new RegExp(`… and (\\d+) more ${noun}s`).exec(text)[1]);

    expect(Buffer.byteLength(text)).toBeLessThan(512 * 1024);
    expect(text.match(/^\*\*failed/gm).length + cut('failure')).toBe(3000);
    expect(text.match(/^- €/gm).length + cut('warning')).toBe(3000);
    expect(text.match(/^\| ✅/gm).length + cut('run')).toBe(3000);
    expect(text).toContain('| ❌ Failed | tap');
  });
});
