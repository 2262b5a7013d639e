import { describe, expect, test } from 'vitest';
import { END_OF_RECORD, Parser, parseText } from '../../src/index.js';

class Wrapper extends Parser {
  static format = 'wrapper';
  static kind = 'build';
  static detect = /^wrap$/;
  static endMarker = 'done';
  static hosts(guest) {
    return guest.kind === 'test' || guest.format === 'wrapper';
  }
  parseLine(line) {
    if (line === 'done') return END_OF_RECORD;
    if (line === 'next') this.endHosted();
    else if (line.startsWith('>> ') && !this.host(line.slice(3))) this.addWarning(line.slice(3));
  }
}

const read = (lines, options) => parseText(`${lines.join('\n')}\n`, { parsers: [Wrapper], ...options });
const brief = ({ runs }) =>
  runs.map(({ format, verdict, lines }) => `${format} ${verdict} ${lines.first}-${lines.last}`);

describe('a run that hosts others', () => {
  test('goes on after them, and they keep their line numbers', async () => {
    const report = await read(['wrap', '>> 1..1', '>> not ok 1', 'next', '>> 1..1', '>> ok 1', 'done']);
    expect(brief(report)).toEqual(['wrapper pass 1-7', 'tap fail 2-3', 'tap pass 5-6']);
  });

  test('ends a guest that stops short', async () => {
    const report = await read(['wrap', '>> 1..2', '>> ok 1', 'next', '>> ok 2', 'done']);
    expect(brief(report)[1]).toBe('tap incomplete 2-3');
  });

  test('keeps the lines of a format that it does not host', async () => {
    const report = await read(['wrap', '>> a.c:1:2: error: no such thing', 'done']);
    expect(report.runs).toMatchObject([{ format: 'wrapper', counts: { errors: 0, warnings: 1 } }]);
  });

  test('is read alone when its format is named', async () => {
    const report = await read(['wrap', '>> 1..1', '>> ok 1', 'done'], { format: 'wrapper' });
    expect(brief(report)).toEqual(['wrapper pass 1-4']);
  });

  test('nests to a bounded depth', async () => {
    const { runs } = await read(Array.from({ length: 50 }, (_, depth) => `${'>> '.repeat(depth)}wrap`));
    expect(runs).toHaveLength(5);
  });
});
