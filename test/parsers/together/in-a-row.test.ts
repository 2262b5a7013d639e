/** One tool after another: each keeps its own lines. */
import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { FIXTURES, fixture, logsOf } from '../../support/fixtures.js';
import { countedRunsOf, figuresOf, outlineOf } from '../../support/outcomes.js';

describe('tools of C, the JVM and .NET', () => {
  const GREEN = [
    'maven/green.log',
    'gradle/green.log',
    'gtest/green.log',
    'ctest/green.log',
    'meson/green.log',
    'automake/green.log',
    'dejagnu/green.log',
    'dotnet-test/written-shared-line.log',
    'javac/warnings.log',
    'msbuild/xbuild-warning.log',
  ];
  const FAILING = [
    'maven/quiet.log',
    'gradle/failures.log',
    'gtest/mixed.log',
    'ctest/mixed.log',
    'meson/mixed.log',
    'automake/serial.log',
    'dejagnu/mixed-sum.log',
    'dotnet-test/written-vstest-15.log',
    'javac/errors.log',
    'msbuild/xbuild-error.log',
  ];

  test.each(GREEN)('%s takes nothing from a failing tool beside it', async (green) => {
    for (const failing of FAILING.filter((id) => fixture(id).format !== fixture(green).format)) {
      const [alone, other] = [await countedRunsOf(logsOf(green)), await countedRunsOf(logsOf(failing))];
      expect(await countedRunsOf(logsOf(green, failing))).toEqual([...alone, ...other]);
      expect(await countedRunsOf(logsOf(failing, green))).toEqual([...other, ...alone]);
    }
  });
});

describe('monitors and benchmarks', () => {
  const FORMATS = {
    monitors: ['vmstat', 'iostat', 'mpstat', 'sar', 'sysctl', 'pg-options', 'oprofile', 'readprofile'],
    benchmarks: ['iozone', 'dbench', 'sysbench', 'fio', 'iperf', 'ffsb', 'dbt2', 'dbt5', 'dbt-readme'],
  };
  const ALL = FIXTURES.filter(({ format }) => Object.values(FORMATS).flat().includes(format));

  test.each(ALL)('$id lets go when a failing test run follows', async ({ text }) => {
    const report = await parseText(`${text}ok 1\nnot ok 2\n1..2\n`);
    expect(figuresOf(report).slice(0, -1)).toEqual(figuresOf(await parseText(text)));
    expect(report.runs.at(-1)).toMatchObject({ format: 'tap', counts: { passed: 1, failed: 1 } });
  });

  test('monitors in a row keep their own rows, in either order', async () => {
    const logs = FORMATS.monitors.map((format) => ALL.findLast((one) => one.format === format).text);
    for (const order of [logs, logs.toReversed()]) {
      const apart = await Promise.all(order.map((log) => parseText(log)));
      expect(figuresOf(await parseText(order.join('')))).toEqual(apart.flatMap(figuresOf));
    }
  });
});

describe('runners of Python, Go and Rust', () => {
  const GREEN = {
    pytest: 'pytest/green-coverage',
    'go-test': 'go-test/verbose-green-cover',
    unittest: 'unittest/verbose-green',
    'cargo-test': 'cargo-test/green.parts',
  };

  test('each runner gives way to the next when it has ended', async () => {
    const formats = [...Object.keys(GREEN), ...Object.keys(GREEN).reverse().slice(1)];
    const log = formats.map((format) => fixture(`${GREEN[format]}.log`).text).join('');
    expect(await outlineOf(log)).toEqual(formats.map((format) => `${format} pass`));
  });
});
