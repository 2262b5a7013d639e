// Measures `trpi trend`: how well it finds planted steps, and what a long history of a large suite costs.
//     node bench/trend.js [steps] [scale] [--builds 1000] [--tests 10000] [--as tap,json,junit,pytest]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { measure, preloading } from './measure.js';
import { LOGS, plantHistory } from './trend-history.js';
import { BUILDS, NOISES, plant, score, seeded } from './trend-series.js';

const SERIES = 1000;
const SEED = 2005;
const TREND = [process.execPath, join(import.meta.dirname, '../bin/trpi.js'), 'trend'];

const { values: flags, positionals: parts } = parseArgs({
  allowPositionals: true,
  options: {
    builds: { type: 'string', default: '1000' },
    tests: { type: 'string', default: '10000' },
    as: { type: 'string', default: Object.keys(LOGS).join() },
  },
});

/** Gives `work` the paths of the logs, and a path for its output. */
function withLogs(builds, logOf, work) {
  const folder = mkdtempSync(join(tmpdir(), 'trpi-bench-'));
  try {
    const paths = Array.from({ length: builds }, (_, build) => join(folder, `${build}.log`));
    for (const [build, path] of paths.entries()) writeFileSync(path, logOf(build));
    return work(paths, join(folder, 'trend.json'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each series is one benchmark in 80 logs of `go test -bench`. */
function steps(noise) {
  const random = seeded(SEED);
  const series = Array.from({ length: SERIES }, () => plant(random, noise));
  const logOf = (build) => {
    const rows = series.map(({ values }, at) => `BenchmarkS${at}x-2\t1000\t${values[build].toFixed(1)} ns/op\n`);
    return `goos: linux\ngoarch: amd64\npkg: example.org/speed\n${rows.join('')}PASS\nok  \texample.org/speed\t1.000s\n`;
  };
  const { changes } = withLogs(BUILDS, logOf, (paths) =>
    JSON.parse(execFileSync(TREND[0], [...TREND.slice(1), ...paths, '--to', 'json'])),
  );
  const foundIn = (at) => changes.filter(({ figure }) => figure.includes(`S${at}x`)).map(({ build }) => build);
  const { precision, recall, f1 } = score(series.map((one, at) => [one.steps, foundIn(at)]));
  const misled = series.flatMap((one, at) => (one.steps.length === 0 ? [foundIn(at).length > 0] : []));
  return {
    precision: precision.toFixed(3),
    recall: recall.toFixed(3),
    F1: f1.toFixed(3),
    'flat series given a step': `${misled.filter(Boolean).length} of ${misled.length}`,
  };
}

function scale(kind) {
  const [builds, tests] = [Number(flags.builds), Number(flags.tests)];
  const history = plantHistory(builds, tests, seeded(SEED));
  const logOf = (build) => LOGS[kind](history.casesOf(build));
  return withLogs(builds, logOf, (paths, output) => {
    const job = { command: [...TREND, ...paths, '--output', output] };
    const { seconds, told } = measure(preloading('usage.cjs', job));
    const { maxRSS, userCPUTime } = JSON.parse(told);
    const trend = JSON.parse(readFileSync(output, 'utf8'));
    assert.deepEqual(history.findingsOf(trend), history.planted);
    return {
      'input (MB)': Math.round(paths.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6),
      'wall (s)': seconds.toFixed(1),
      'user CPU (s)': (userCPUTime / 1e6).toFixed(1),
      'peak (MB)': Math.round((maxRSS * 1024) / 1e6),
    };
  });
}

const wanted = (part) => parts.length === 0 || parts.includes(part);
if (wanted('steps')) {
  console.log(`${SERIES} series of ${BUILDS} builds, with noise n of 10 to 15%`);
  console.table(Object.fromEntries(Object.entries(NOISES).map(([name, noise]) => [name, steps(noise)])));
}
if (wanted('scale')) {
  console.log(`${flags.builds} builds of ${flags.tests} tests`);
  console.table(Object.fromEntries(flags.as.split(',').map((kind) => [kind, scale(kind)])));
}
