import type { ParserClass } from '../../src/api/index.js';
import { AbParser } from '../benchmarks/ab.js';
import { CriterionParser } from '../benchmarks/criterion.js';
import { DbenchParser } from '../benchmarks/dbench.js';
import { Dbt2Parser } from '../benchmarks/dbt/dbt2.js';
import { Dbt5Parser } from '../benchmarks/dbt/dbt5.js';
import { DbtReadmeParser } from '../benchmarks/dbt/readme.js';
import { FfsbParser } from '../benchmarks/ffsb.js';
import { FioParser } from '../benchmarks/fio/index.js';
import { GoogleBenchmarkParser } from '../benchmarks/google-benchmark/index.js';
import { HyperfineParser } from '../benchmarks/hyperfine.js';
import { IozoneParser } from '../benchmarks/iozone/index.js';
import { IperfParser } from '../benchmarks/iperf/index.js';
import { JmhParser } from '../benchmarks/jmh/index.js';
import { PerfStatParser } from '../benchmarks/perf-stat/index.js';
import { PgbenchParser } from '../benchmarks/pgbench.js';
import { PytestBenchmarkParser } from '../benchmarks/pytest-benchmark.js';
import { RedisBenchmarkParser } from '../benchmarks/redis-benchmark.js';
import { StressNgParser } from '../benchmarks/stress-ng.js';
import { SysbenchParser } from '../benchmarks/sysbench/index.js';
import { WrkParser } from '../benchmarks/wrk.js';

/** Tools that measure, and then end. */
export const BENCHMARKS: readonly ParserClass[] = [
  HyperfineParser,
  GoogleBenchmarkParser,
  PytestBenchmarkParser,
  CriterionParser,
  JmhParser,
  PgbenchParser,
  WrkParser,
  AbParser,
  RedisBenchmarkParser,
  StressNgParser,
  PerfStatParser,
  IozoneParser,
  DbenchParser,
  SysbenchParser,
  FioParser,
  IperfParser,
  FfsbParser,
  Dbt2Parser,
  Dbt5Parser,
  DbtReadmeParser,
];
