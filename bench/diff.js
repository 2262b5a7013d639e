// Measures `trpi diff` and `--baseline` on two long logs, and checks their answers against what was planted.
//     node bench/diff.js [pair…] [--cases 2000000]
import assert from 'node:assert/strict';
import { appendFileSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { measure, preloading } from './measure.js';

const TRPI = [process.execPath, join(import.meta.dirname, '../bin/trpi.js')];
const LINES_A_WRITE = 10_000;
/** A prime: steps of this size visit every case once. */
const STRIDE = 15_485_863;

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: 'string', default: '2000000' } },
});
const cases = Number(flags.cases);
const oneIn = (step) => Math.ceil(cases / step);

const result = (id, fails, name = 'reads') => `${fails ? 'not ok' : 'ok'} - shard ${id % 97} ${name} record ${id} back`;
const scattered = (at) => (at * STRIDE) % cases;
const oldLine = (id) => result(id, id % 1000 === 0);
const newLine = (id) => result(id, id % 500 === 0);
const FEW = { 'Newly failing': oneIn(500) - oneIn(1000), 'Still failing': oneIn(1000) };

/** The line of the new log at each place, and the lengths of the lists that the diff has to give. */
const PAIRS = {
  few: [newLine, FEW],
  shuffled: [(at) => newLine(scattered(at)), FEW],
  failed: [(at) => result(scattered(at), true), { 'Newly failing': cases - oneIn(1000), 'Still failing': oneIn(1000) }],
  renamed: [(id) => result(id, id === 0, 'writes'), { 'Newly failing': 1, Added: cases - 1, Removed: cases }],
};

function writeLog(path, lineAt) {
  writeFileSync(path, `TAP version 13\n1..${cases}\n`);
  for (let first = 0; first < cases; first += LINES_A_WRITE) {
    const length = Math.min(LINES_A_WRITE, cases - first);
    appendFileSync(path, Array.from({ length }, (_, at) => `${lineAt(first + at)}\n`).join(''));
  }
}

/** How many items stand under each heading of a diff as text. */
async function lengthsIn(path) {
  const lengths = {};
  let title;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    if (line.startsWith('  - ')) lengths[title] = (lengths[title] ?? 0) + 1;
    else title = line.split(' (')[0];
  }
  return lengths;
}

function cost(args, exit) {
  const { told } = measure(preloading('usage.cjs', { command: [...TRPI, ...args], exits: [exit] }));
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(told);
  return `${((userCPUTime + systemCPUTime) / 1e6).toFixed(1)} s, ${Math.round((maxRSS * 1024) / 1e6)} MB`;
}

const unknown = wanted.find((name) => !Object.hasOwn(PAIRS, name));
assert(unknown === undefined, `there is no pair '${unknown}'; use ${Object.keys(PAIRS).join(', ')}`);
const folder = mkdtempSync(join(tmpdir(), 'trpi-bench-'));
try {
  const [old, now, output] = ['old.tap', 'new.tap', 'output'].map((name) => join(folder, name));
  const rows = {};
  writeLog(old, oldLine);
  for (const name of wanted.length > 0 ? wanted : Object.keys(PAIRS)) {
    const [lineAt, planted] = PAIRS[name];
    writeLog(now, lineAt);
    const text = cost(['diff', old, now, '--output', output], 0);
    assert.deepEqual(await lengthsIn(output), planted);
    rows[name] = {
      diff: text,
      'diff --to json': cost(['diff', old, now, '--to', 'json', '--output', output], 0),
      '--baseline --check': cost([now, '--baseline', old, '--check', '--to', `junit=${output}`], 1),
    };
  }
  console.log(`Two TAP logs of ${cases} cases: CPU time and peak resident memory`);
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
