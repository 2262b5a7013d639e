import type { ParserClass } from '../../src/parser/index.js';
import { AbParser } from '../benchmarks/ab.js';
import { CriterionParser } from '../benchmarks/criterion.js';
import { GoogleBenchmarkParser } from '../benchmarks/google-benchmark/index.js';
import { HyperfineParser } from '../benchmarks/hyperfine.js';
import { JmhParser } from '../benchmarks/jmh/index.js';
import { PerfStatParser } from '../benchmarks/perf-stat/index.js';
import { PgbenchParser } from '../benchmarks/pgbench.js';
import { PytestBenchmarkParser } from '../benchmarks/pytest-benchmark.js';
import { RedisBenchmarkParser } from '../benchmarks/redis-benchmark.js';
import { StressNgParser } from '../benchmarks/stress-ng.js';
import { WrkParser } from '../benchmarks/wrk.js';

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
];
