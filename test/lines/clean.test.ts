import { describe, expect, test } from 'vitest';
import { cleaned } from '../support/input.js';

describe('a line reads as on a terminal', () => {
  test.each([
    ['not ok 1\rok 1', 'ok 1'],
    ['ok 1\r\r', 'ok 1'],
    ['ok 1\r\x1b[K', ''],
    ['running\x1b[2K\x1b[1Gok 1', 'ok 1'],
    ['running\x1b[999D\x1b[Kok 1', 'ok 1'],
    ['ok 1\x1b[0K', 'ok 1'],
    ['ok 1 |\b/\b-\b \b', 'ok 1 '],
    ['o\bok\bk 1', 'ok 1'],
    ['\x1b]0;make\x07ok 1\x1b[m\x0f', 'ok 1'],
    ['\x1b[8mha:////4Aq+b/c=\x1b[0mok 1', 'ok 1'],
    ['travis_time:end:0a1b:start=1,finish=2,duration=1\r\x1b[0Kok 1', 'ok 1'],
    ['ok 1section_end:1767323045:mine\r\x1b[0K', 'ok 1'],
    ['2026-01-02T03:04:05.1234567Z 40%\rok 1', 'ok 1'],
    ['test\tRun\t2026-01-02T03:04:05.1234567Z ^[[32mok^[[0m 1', 'ok 1'],
    ['\r\x1b[Kweb-1  | ok 1', 'ok 1'],
  ])('%j', (raw, shown) => expect(cleaned([raw])).toEqual([shown]));
});

describe('a prefix goes', () => {
  test.each([
    '2026-01-02T03:04:05Z ',
    '2026-01-02T03:04:05.123456789+01:00 ',
    '2026-01-02T03:04:05+0100 runner check[812]: ',
    '2026-01-02T03:04:05.123456+01:00 runner kernel: [   12.345678] ',
    'Jan  2 03:04:05.123456 runner.example.org check: ',
    'Fri 2026-01-02 03:04:05 UTC runner check[812]: ',
    '1767323045.123456 runner check[812]: ',
    '[   12.345678] runner check[812]: ',
    'kern  :info  : [   12.345678] ',
    '[Fri Jan  2 03:04:05 2026] ',
    '2026-01-02T03:04:05,123456+00:00 ',
    '00:00:01.234 ',
    '[03:04:05] ',
    '[03:04:05]i: ',
    '[03:04:05]W:\t\t [Tests [unit]] ',
    '[03:04:05] :\t [Step 2/3] ',
    'I0102 03:04:05.123] ',
    'error\t02-janv.-2026 03:04:05\t',
    '2026-01-02 03:04:05.123456 | ',
    '2026-01-02 03:04:05.123456 | ubuntu-noble | ',
    'Step #1 - "unit tests": #5 0.123 ',
    '     [exec] ',
    'Jan 02 03:04:05 ',
    'tests_1    | ',
    'tests | ',
    'build\tUNKNOWN STEP\t2026-01-02T03:04:05.1234567Z db-1  | 2026-01-02T03:04:05.123456789Z ',
  ])('%j', (prefix) => expect(cleaned([`${prefix}ok 1`, `${prefix}  ok 2`])).toEqual(['ok 1', '  ok 2']));

  test("of the user's own, only at the start, before or after a known one", () => {
    const lines = ['vm3> ok 1 vm3> ', 'ok 2 vm3> ', '2026-01-02T03:04:05Z vm3> ok 3', 'vm3> [    1.000000] ok 4'];
    expect(cleaned(lines, { stripPrefix: /vm\d> /g })).toEqual(['ok 1 vm3> ', 'ok 2 vm3> ', 'ok 3', 'ok 4']);
  });

  test.each([' ', '  '])('of Jenkins with the gap %j, from lines that are all indented', (gap) => {
    const lines = ['', '  console.log', '     Error: odd', '  CC      cart.o'];
    expect(cleaned(lines.map((line) => `03:04:05${gap}${line}`))).toEqual(lines);
  });

  test('of ts, without the words that look like a host and a program', () => {
    const lines = ['Run options: --seed 1', 'running 1 test', 'test result: ok'];
    expect(cleaned(lines.map((line) => `Jan 02 03:04:05 ${line}`))).toEqual(lines);
  });

  test('of syslog, also after a line that names no program', () => {
    const lines = ['runner check: ok 1', 'runner last message repeated 2 times', 'runner check: ok 2'];
    expect(cleaned(lines.map((line) => `Jan 02 03:04:05 ${line}`)).at(-1)).toBe('ok 2');
  });

  test("but not the time of a monitor's row behind it", () => {
    const rows = ['Linux 6.1.0 (runner)', '', '03:04:05        CPU     %user', '03:04:06        all      1.00'];
    expect(cleaned(rows.map((row) => `03:04:07 ${row}`))).toEqual(rows);
  });
});

describe("a tool's own output stays", () => {
  test.each([
    [['Linux 6.1.0 (runner)', '', '03:04:05 CET  CPU     %user', '03:04:06     LINUX RESTART']],
    [['03:04:05 PM  CPU    %usr', '03:04:06 PM  all    1.00']],
    [['03:04:05         eth0      1.00      2.00', '03:04:06        IFACE   rxpck/s']],
    [['03:04:05       proc/s', '03:04:06         1.00']],
    [['[Pipeline]x', 'Started by timer', '03:04:05        CPU     %user', '03:04:06        all      1.00']],
    [['a', 'b', 'c', 'd', 'e', '03:04:05 INFO started']],
    [['2026-01-02T03:04:05+0000', '2026-01-02T03:04:05+00:00']],
    [[' name | setting', '------+--------', ' fsync | on']],
    [['a.c: In function', '   12 | int x;', '      | ^', '12345 | int y;']],
    [['File      | % Stmts | % Lines', 'cart-1    |     100 |     100']],
    [['Changes:', 'README | 2 +-']],
    [['[Fri Jan 02 03:04:05 2026] [error] no such file', '[Fri Jan 02 03:04:06 2026] cart.pl: died']],
    [['[  5]   0.00-1.00   sec   112 MBytes', '[ RUN      ] Cart.Adds', '[1/20] Building', '[unit] ok 1']],
    [['t/a.t', '[03:04:05] t/b.t .. ok', '    [junit] Running A', 'I0102 03:04:05.123456       1 a.go:5] up']],
    [['{"Action":"pass"}', '{', '#5 0x7f00 in main', '#1 of 2']],
    [['ok  \tshop/cart\t0.01s', 'make[1]: Entering directory', 'web-1 exited with code 1']],
  ])('%j', (lines) => expect(cleaned(lines)).toEqual(lines));
});
