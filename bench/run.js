// Times trpi beside its peers, checks its counts, and prints the tables of docs/performance.md.
// Usage: npm run bench -- [speed] [phases] [memory] [why] [fleet]      (all by default)
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseFile } from '../dist/index.js';
import { measure, median, preloading, race } from './measure.js';

const here = import.meta.dirname;
const work = mkdtempSync(join(tmpdir(), 'trpi-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const node = process.execPath;
const output = join(work, 'output');
const discarded = join(work, 'discarded');
const trpi = (args, stdout = output) => ({ command: [node, join(here, '../bin/trpi.js'), ...args], stdout });
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const heading = (...cells) => console.log(`\n| ${cells.join(' | ')} |\n${'|---'.repeat(cells.length)}|`);
const time = (seconds) => `${seconds.toFixed(2)} s`;

function logsAt(scale) {
  const folder = join(work, `scale-${scale}`);
  if (!existsSync(folder)) execFileSync(node, [join(here, 'make-logs.js'), folder, String(scale)]);
  return folder;
}

/** Reads the last output back, and compares it with what the log was made to hold. */
async function checkOutput(log, scale) {
  let rows = 0;
  const { counts } = await parseFile(output, { keep: false, onEvent: ({ type }) => type === 'row' && rows++ });
  const [records, faults] = [200_000 * scale, 200 * scale];
  if (log === 'vmstat.log') assert.equal(rows, records);
  else if (log.startsWith('ci-')) assert.deepEqual([counts.executed, counts.failed, counts.warnings], [2, 1, faults]);
  else assert.deepEqual([counts.executed, counts.failed], [records, faults]);
}

async function speed() {
  const tapJunit = join(here, 'node_modules/.bin/tap-junit');
  if (!existsSync(tapJunit))
    execSync('npm install --no-package-lock --no-audit --no-fund', { cwd: here, stdio: 'ignore' });
  const at = (log) => join(logsAt(1), log);
  const gotestsum = ['gotestsum', '--junitfile', discarded, '--raw-command', '--', 'cat', at('go-json.log')];
  const rows = [
    ['tap.log', 'junit', 'tap-junit', { command: [node, tapJunit], stdin: at('tap.log'), exits: [0, 1] }],
    ['go-json.log', 'junit', 'gotestsum', { command: gotestsum, exits: [0, 1] }],
    ['vmstat.log', 'json', 'jc', { command: ['jc', '--vmstat'], stdin: at('vmstat.log') }],
    ...[
      ['tap.log', 'junit'],
      ['go-json.log', 'junit'],
      ['vmstat.log', 'json'],
    ].map(([log, kind]) => [log, kind, 'a bare script', { command: [node, join(here, 'floor.js'), at(log)] }]),
    ...['ci-job.log', 'ci-chatter.log'].map((log) => [
      log,
      'trpi',
      'split2 alone',
      { command: [node, join(here, 'split-only.js'), at(log)] },
    ]),
  ];
  const compare = (title, peer, [ours, theirs]) => {
    const ratio =
      ours < theirs ? `${(theirs / ours).toFixed(1)} times faster` : `${(ours / theirs).toFixed(2)} times its time`;
    row(title, time(ours), peer, time(theirs), ratio);
  };

  heading('Work', 'trpi', 'Beside', 'Its time', 'Ratio');
  for (const [log, kind, peer, job] of rows) {
    if (spawnSync(job.command[0], ['--version']).error) {
      row(`${log} to ${kind}`, '', peer, '', 'not installed');
      continue;
    }
    const times = race([trpi([at(log), '--to', kind]), { ...job, stdout: join(work, 'peer') }], 9);
    await checkOutput(log, 1);
    compare(`${log} to ${kind}`, peer, times);
  }
  writeFileSync(join(work, 'two-lines.log'), '1..1\nok 1\n');
  const times = race([trpi([join(work, 'two-lines.log')]), { command: [node, '-e', '0'] }], 31);
  assert.equal((await parseFile(output)).counts.passed, 1);
  compare('a two-line log to trpi', '`node -e 0`', times);
}

function phases() {
  heading('Work', 'Node starts', 'trpi starts', 'First fifth of the log', 'Each later fifth', 'Writing');
  for (const work of ['tap.log to junit', 'go-json.log to junit', 'vmstat.log to json']) {
    const [log, kind] = work.split(' to ');
    const job = preloading('phases.cjs', trpi([join(logsAt(1), log), '--to', kind]));
    const runs = Array.from({ length: 9 }, () => JSON.parse(measure(job).told));
    const [node, start, first, rest, writing] = runs[0].map((_, at) => median(runs.map((run) => run[at])));
    row(work, ...[node, start, first, rest / 4, writing].map((ms) => `${Math.round(ms)} ms`));
  }
}

async function memory() {
  heading('Log', 'Growth in time', 'Peak RSS at scale 10');
  const range = (values, digits) =>
    [...new Set([Math.min, Math.max].map((pick) => pick(...values).toFixed(digits)))].join(' to ');
  for (const log of readdirSync(logsAt(10))) {
    const [growths, peaks] = [[], []];
    for (const kind of ['trpi', 'junit', 'json']) {
      const [small, large] = [1, 10].map((scale) =>
        measure(preloading('peak-memory.cjs', trpi([join(logsAt(scale), log), '--to', kind]))),
      );
      // JUnit has no place for rows or warnings.
      if (kind !== 'junit' || !/vmstat|ci-/.test(log)) await checkOutput(log, 10);
      growths.push(large.seconds / small.seconds);
      peaks.push(large.told / 1024);
    }
    row(log, `${range(growths, 0)}-fold`, `${range(peaks, 0)} MB`);
  }
}

/** 500 MB of error lines, no two of them alike, and the job log, both through stdin. */
function why() {
  const word = (at) => at.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
  const shapes = {
    'errors of no known tool': (at) =>
      `ERROR worker ${word(at)} could not store the order ${word(at * 7)}: the shard ${at} is closed\n`,
    "a compiler's errors": (at) =>
      `src/mod${at % 997}.c:${at % 400}:9: error: implicit declaration of function 'make_${word(at)}'\n`,
  };
  heading('`trpi why` on', 'Time', 'Peak RSS');
  const explain = (title, stdin, cause) => {
    const { seconds, told } = measure(preloading('peak-memory.cjs', { ...trpi(['why']), stdin }));
    assert.match(readFileSync(output, 'utf8'), cause);
    row(title, time(seconds), `${Math.round(told / 1024)} MB`);
  };
  for (const [title, line] of Object.entries(shapes)) {
    const log = join(work, 'errors.log');
    writeFileSync(log, '');
    for (let at = 0, bytes = 0; bytes < 500e6; at += 10_000) {
      const block = Array.from({ length: 10_000 }, (_, index) => line(at + index)).join('');
      appendFileSync(log, block);
      bytes += block.length;
    }
    explain(`500 MB of ${title}, all different`, log, /\| .*error/i);
  }
  explain('ci-job.log', join(logsAt(1), 'ci-job.log'), /not ok 2 - stops/);
}

/** 2,000 logs of 1,000 records each, of all kinds in turn. */
async function fleet() {
  const [samples, folder] = [logsAt(0.005), join(work, 'fleet')];
  const names = readdirSync(samples);
  mkdirSync(folder);
  const chosen = Array.from({ length: 2000 }, (_, index) => names[index % names.length]);
  for (const [index, name] of chosen.entries()) copyFileSync(join(samples, name), join(folder, `${index}-${name}`));

  heading('Work', '`--jobs 1`', '`--jobs 2`', 'Ratio');
  for (const kind of ['summary', 'trpi']) {
    const [one, two] = race(
      [trpi([folder, '-t', kind, '--jobs', '1']), trpi([folder, '-t', kind, '--jobs', '2'], discarded)],
      3,
    );
    assert.ok(readFileSync(output).equals(readFileSync(discarded)), 'the outputs differ');
    row(`2,000 mixed logs to ${kind}`, time(one), time(two), `${(one / two).toFixed(2)} times faster`);
  }
  assert.equal(
    (await parseFile(output, { keep: false })).counts.failed,
    chosen.filter((name) => name !== 'vmstat.log').length,
  );
}

const parts = { speed, phases, memory, why, fleet };
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
for (const name of asked)
  assert.ok(Object.hasOwn(parts, name), `there is no part '${name}'; use ${Object.keys(parts).join(', ')}`);
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of asked) await parts[name]();
