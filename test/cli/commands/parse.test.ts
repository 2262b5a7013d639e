import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import manifest from '../../../package.json';
import { BIN, folderWith, lacks, start, trpi, until } from '../../support/cli.js';

const GREEN = '1..1\nok 1 - fine\n';
const RED = '1..1\nnot ok 1 - broken\n';
const many = (count) => `1..${count}\n${'ok - a test whose name is of the usual length\n'.repeat(count)}`;

describe('exit codes', () => {
  test.each([
    [GREEN, [], 0],
    [RED, [], 0],
    [GREEN, ['--check'], 0],
    [RED, ['--check'], 1],
    ['1..2\nok 1\n', ['--check'], 1],
  ])('%j with %j exits %i, and prints TRPI', (input, args, status) => {
    expect(trpi(args, { input })).toMatchObject({
      status,
      stderr: '',
      stdout: expect.stringContaining('<result executed="1"'),
    });
  });

  test.each([
    [['absent.log'], GREEN, 'absent.log: no such file or directory'],
    [[], '', 'stdin: it is empty'],
    [[], Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0x3e, 0, 1]), 'binary'],
    [[], 'dear diary\n', 'no known format found; name one with --format'],
    [['-f', 'pytset'], GREEN, "unknown format 'pytset'; did you mean 'pytest'?"],
    [['-t', 'jsno'], GREEN, "did you mean 'json'?"],
    [['-t', 'json', '-t', 'trpi'], GREEN, 'two outputs go to stdout'],
    [['--type', 'smoke'], GREEN, 'Allowed choices are unit'],
    [['--set', 'vendor'], GREEN, 'key=value'],
    [['--strip-prefix', '('], GREEN, '--strip-prefix: Invalid regular expression'],
    [['--encoding', 'utf9', '-', 'x'], GREEN, "unknown encoding 'utf9'"],
    [['--chek'], GREEN, 'Did you mean --check?'],
  ])('%j is refused in one line', (args, input, message) => {
    const { status, stdout, stderr } = trpi(args, { input });
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toContain(message);
  });
});

describe('many inputs', () => {
  test('one that cannot be read is named, and the others are reported without a pass', () => {
    const { status, stdout, stderr } = trpi(['a.log', 'absent.log', '-t', 'json'], {
      cwd: folderWith({ 'a.log': GREEN }),
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('absent.log: no such file')]);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: 'incomplete', counts: { passed: 1 } });
  });

  test('a folder is read in natural order, and what is no log is listed and passed over', () => {
    const cwd = folderWith({
      'in/10.log': GREEN,
      'in/9.log': GREEN,
      'in/sub/a.log': GREEN,
      'in/notes': 'hi\n',
      'in/.x': RED,
    });
    const { status, stdout, stderr } = trpi(['in', '-t', 'json', '--check'], { cwd });
    expect([status, stderr]).toEqual([0, 'trpi: in/notes: passed over, as it is no known log\n']);
    expect(JSON.parse(stdout).runs.map(({ source }) => source.path)).toEqual(['in/9.log', 'in/10.log', 'in/sub/a.log']);
  });

  test("GitHub's unpacked logs hold each job twice, and count once", () => {
    const cwd = folderWith({ 'in/0_test.txt': RED, 'in/test/2_Run tests.txt': RED });
    expect(JSON.parse(trpi(['in', '-t', 'json'], { cwd }).stdout).counts.failed).toBe(1);
  });

  test('a folder without any log is refused', () => {
    const { status, stderr } = trpi(['in'], { cwd: folderWith({ 'in/notes': 'hi\n' }) });
    expect([status, stderr]).toEqual([2, expect.stringContaining('in: the folder holds no known log')]);
  });

  test('an earlier report merges with a log', () => {
    const cwd = folderWith({ 'old.xml': trpi([], { input: RED }).stdout });
    const { counts } = JSON.parse(trpi(['old.xml', '-', '-t', 'json'], { cwd, input: GREEN }).stdout);
    expect([counts.passed, counts.failed]).toEqual([1, 1]);
  });
});

describe('outputs', () => {
  test('several are fed by one pass, and -o takes its kind from the extension', () => {
    const cwd = folderWith({});
    trpi(['-o', 'new/folder/r.json', '-t', 'trpi-strict=r.xml'], { cwd, input: RED });
    expect(JSON.parse(readFileSync(join(cwd, 'new/folder/r.json'), 'utf8')).verdict).toBe('fail');
    expect(readFileSync(join(cwd, 'r.xml'), 'utf8')).toContain('failed="1"');
  });

  test('the metadata flags reach the report', () => {
    const flags = '--name ledger --component-version 1.10 --type load --set vendor=Acme --set shard=3 --set tag=007';
    expect(JSON.parse(trpi([...flags.split(' '), '-t', 'json'], { input: GREEN }).stdout)).toMatchObject({
      component: { name: 'ledger', version: '1.10', vendor: 'Acme' },
      runs: [{ type: 'load', properties: { shard: 3, tag: '007' } }],
    });
  });

  test('an output never overwrites an input, under any name', () => {
    const cwd = folderWith({ 'a.log': GREEN });
    symlinkSync('a.log', join(cwd, 'link.xml'));
    expect(trpi(['a.log', '-o', 'link.xml'], { cwd }).stderr).toContain('link.xml is an input too');
    const stdio = [openSync(join(cwd, 'a.log')), 'pipe', 'pipe'];
    expect(trpi(['-o', 'a.log'], { cwd, stdio, input: undefined }).status).toBe(2);
    expect(readFileSync(join(cwd, 'a.log'), 'utf8')).toBe(GREEN);
  });

  test('a file is replaced through its link, and keeps its mode', () => {
    const cwd = folderWith({ 'real.xml': 'earlier' });
    chmodSync(join(cwd, 'real.xml'), 0o600);
    symlinkSync('real.xml', join(cwd, 'link.xml'));
    trpi(['-o', 'link.xml'], { cwd, input: GREEN });
    expect([lstatSync(join(cwd, 'link.xml')).isSymbolicLink(), statSync(join(cwd, 'real.xml')).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
    expect(readFileSync(join(cwd, 'real.xml'), 'utf8')).toContain('passed="1"');
  });

  test('a write that fails half-way leaves the earlier file and no other', () => {
    const cwd = folderWith({ 'r.xml': 'earlier' });
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, BIN, '-o', 'r.xml'];
    const { status, stderr } = spawnSync('sh', limited, { cwd, input: many(2000), encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, 'trpi: cannot write r.xml: file too large\n']);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'r.xml'), 'utf8')]).toEqual([['r.xml'], 'earlier']);
  });

  test('a signal during the write leaves the earlier file and no other', async () => {
    const cwd = folderWith({ 'r.xml': 'earlier', 'a.log': many(1_000_000) });
    const running = start(['a.log', '-o', 'r.xml'], { cwd, env: { ...process.env, TMPDIR: cwd } });
    await until(() => expect(readdirSync(cwd).join()).toContain('.tmp'));
    running.child.kill('SIGTERM');
    expect(await running.ended).toBe('SIGTERM');
    expect([readdirSync(cwd), readFileSync(join(cwd, 'r.xml'), 'utf8')]).toEqual([['a.log', 'r.xml'], 'earlier']);
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk is an error', () => {
    const full = { status: 2, stderr: expect.stringContaining('no space left on device') };
    expect(trpi(['-o', '/dev/full'], { input: GREEN })).toMatchObject(full);
    expect(trpi([], { input: GREEN, stdio: ['pipe', openSync('/dev/full', 'w'), 'pipe'] })).toMatchObject(full);
  });

  test('a closed pipe is quiet, and --check still holds', async () => {
    const running = start(['a.log', '--check'], { cwd: folderWith({ 'a.log': many(20_000) + RED }) });
    running.child.stdout.destroy();
    expect([await running.ended, running.stderr]).toEqual([1, '']);
  });
});

describe('the summary', () => {
  const input = '1..2\nok 1\nnot ok 2 - sums \x9b31m\x07\n# got 4\n# at t/a.t line 7.\n';

  test('gives each failure with its message and place, and no control character of the log', () => {
    expect(trpi(['-t', 'summary'], { input }).stdout).toBe(
      'tap (stdin, lines 1-5): fail; 2 tests: 1 passed, 1 failed\n' +
        '  failed sums \ufffd31m\ufffd (t/a.t:7, log line 3)\n      got 4\n\nFAIL  2 tests: 1 passed, 1 failed\n',
    );
  });

  describe.skipIf(process.platform !== 'linux' || lacks('script'))('on a terminal', () => {
    const onTerminal = (command, env) =>
      spawnSync('script', ['-qec', `"${process.execPath}" "${BIN}" ${command}`, '/dev/null'], {
        cwd: folderWith({ 'a.log': input }),
        env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
        encoding: 'utf8',
      }).stdout;

    test('is coloured, unless NO_COLOR is set', () => {
      expect(onTerminal('a.log -t summary')).toContain('\x1b[31mFAIL');
      expect(onTerminal('a.log -t summary', { NO_COLOR: '1' })).toMatch(/^FAIL/m);
    });

    test('no input shows the help', () => {
      expect(onTerminal('')).toMatch(/Usage: trpi.*--format.*Examples:/s);
    });
  });
});

test('--version is that of the package', () => {
  expect(trpi(['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});
