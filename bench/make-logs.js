// Writes the large synthetic logs that speed and memory are measured on.
// Usage: node bench/make-logs.js DIR [SCALE]   (scale 1 is 200,000 records a log; the output is deterministic)
import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';

const [dir, scale = '1'] = process.argv.slice(2);
if (!dir) throw new Error('usage: node bench/make-logs.js DIR [SCALE]');
const records = Math.round(200_000 * Number(scale));
const fails = (i) => i % 1000 === 500;
const failed = Math.floor((records + 499) / 1000);
const pad = (value, width) => String(value).padStart(width);
const name = (i) => `handles request ${i} of group ${i % 97}`;
const goPackage = (i) => `example.com/app/pkg${Math.floor(i / 2000)}`;
const endsGoPackage = (i) => i % 2000 === 1999 || i === records - 1;

const JOB_ENDS = ['TAP version 13', '1..2', 'ok 1 - starts', 'not ok 2 - stops']
  .map((line) => `2026-01-02T03:14:05.1234567Z ${line}\n`)
  .join('');

const logs = {
  'tap.log': {
    head: `TAP version 13\n1..${records}\n`,
    record: (i) =>
      fails(i)
        ? `not ok ${i + 1} - ${name(i)}\n  ---\n  message: expected 200, got 503\n  at: test/api.js:${i % 400}:7\n  ...\n`
        : `ok ${i + 1} - ${name(i)}\n`,
  },
  'go-test.log': {
    record: (i) =>
      `=== RUN   TestHandler${i}\n` +
      (fails(i) ? `    api_test.go:${i % 400}: expected 200, got 503\n--- FAIL` : '--- PASS') +
      `: TestHandler${i} (0.0${i % 10}s)\n` +
      (endsGoPackage(i) ? `FAIL\nFAIL\t${goPackage(i)}\t1.204s\n` : ''),
  },
  'go-json.log': {
    record: (i) => {
      const event = ({ Action, ...fields }) =>
        `${JSON.stringify({ Time: '2026-01-02T03:04:05.123456789Z', Action, Package: goPackage(i), ...fields })}\n`;
      const Test = `TestHandler${i}`;
      return (
        event({ Action: 'run', Test }) +
        event({ Action: 'output', Test, Output: `=== RUN   ${Test}\n` }) +
        event({ Action: 'output', Test, Output: `--- ${fails(i) ? 'FAIL' : 'PASS'}: ${Test} (0.01s)\n` }) +
        event({ Action: fails(i) ? 'fail' : 'pass', Test, Elapsed: 0.01 }) +
        (endsGoPackage(i) ? event({ Action: 'fail', Elapsed: 1.204 }) : '')
      );
    },
  },
  'pytest.log': {
    head: `${'='.repeat(29)} test session starts ${'='.repeat(30)}\nplatform linux -- Python 3.11.2, pytest-8.3.4, pluggy-1.5.0\ncollecting ... collected ${records} items\n\n`,
    record: (i) =>
      `tests/test_api_${Math.floor(i / 500)}.py::test_request[case ${i}] ${fails(i) ? 'FAILED' : 'PASSED'} [${pad(Math.floor((100 * (i + 1)) / records), 3)}%]\n`,
    tail: `\n=========== ${failed} failed, ${records - failed} passed in 61.20s (0:01:01) ===========\n`,
  },
  'vmstat.log': {
    head:
      'procs -----------memory---------- ---swap-- -----io---- -system-- ------cpu-----\n' +
      ' r  b   swpd   free   buff  cache   si   so    bi    bo   in   cs us sy id wa st\n',
    record: (i) =>
      ` ${i % 9}  ${i % 3}    716 ${pad(2_000_000 + ((i * 7919) % 900_000), 7)}  11648 3768744    0    0 ${pad(i % 9000, 5)} ${pad(i % 7000, 5)} ${pad(i % 5000, 4)} ${pad(i % 8000, 4)} ${pad(i % 40, 2)}  5 ${pad(95 - (i % 40), 2)}  0  0\n`,
  },
  // A CI job like the next, with mixed chatter.
  'ci-chatter.log': {
    record: (i) =>
      [
        `Downloading https://files.example/packages/lib${i}/-/lib${i}-1.${i % 40}.0.tgz`,
        `added lib${i} to vendor/cache/lib${i % 997} in ${i % 900} ms`,
        fails(i)
          ? `src/mod${i}.c:${(i % 400) + 1}:9: warning: unused variable 'tmp' [-Wunused-variable]`
          : `cc -O2 -Iinclude -c src/mod${i}.c -o build/mod${i}.o`,
        `INFO: stored ${i % 5000} objects of batch ${i} in the cache`,
        `  inflating: dist/assets/chunk-${i}.js`,
      ]
        .map((line) => `2026-01-02T03:04:05.1234567Z ${line}\n`)
        .join(''),
    tail: JOB_ENDS,
  },
  // A CI job: timestamped build chatter, a few compiler warnings, then a short test run.
  'ci-job.log': {
    record: (i) =>
      [0, 1, 2, 3, 4]
        .map((k) =>
          k === 0 && fails(i)
            ? `src/mod${i}.c:${(i % 400) + 1}:9: warning: unused variable 'tmp' [-Wunused-variable]`
            : `[${i * 5 + k + 1}/${records * 5}] Building C object src/CMakeFiles/app.dir/mod${i}_${k}.c.o`,
        )
        .map((line) => `2026-01-02T03:04:05.1234567Z ${line}\n`)
        .join(''),
    tail: JOB_ENDS,
  },
};

mkdirSync(dir, { recursive: true });
for (const [file, { head = '', record, tail = '' }] of Object.entries(logs)) {
  const fd = openSync(join(dir, file), 'w');
  let pending = head;
  for (let i = 0; i < records; i++) {
    pending += record(i);
    if (pending.length > 1 << 20) {
      writeSync(fd, pending);
      pending = '';
    }
  }
  writeSync(fd, pending + tail);
  closeSync(fd);
}
