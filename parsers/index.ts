import type { ParserClass } from '../src/parser/index.js';
import { DbenchParser } from './benchmarks/dbench.js';
import { Dbt2Parser } from './benchmarks/dbt/dbt2.js';
import { Dbt5Parser } from './benchmarks/dbt/dbt5.js';
import { DbtReadmeParser } from './benchmarks/dbt/readme.js';
import { FfsbParser } from './benchmarks/ffsb.js';
import { FioParser } from './benchmarks/fio/index.js';
import { IozoneParser } from './benchmarks/iozone/index.js';
import { IperfParser } from './benchmarks/iperf/index.js';
import { SysbenchParser } from './benchmarks/sysbench/index.js';
import { GccParser } from './builds/gcc.js';
import { JavacParser } from './builds/javac.js';
import { KernelBuildParser } from './builds/kernel-build.js';
import { MsbuildParser } from './builds/msbuild.js';
import { RustcParser } from './builds/rustc.js';
import { BENCHMARKS } from './lists/benchmarks.js';
import { CHECKERS } from './lists/checkers.js';
import { COMPILED_RUNNERS } from './lists/compiled-runners.js';
import { FALLBACKS } from './lists/fallbacks.js';
import { HOSTS } from './lists/hosts.js';
import { JS_RUNNERS } from './lists/js-runners.js';
import { REPORT_FILES } from './lists/report-files.js';
import { SCRIPT_RUNNERS } from './lists/script-runners.js';
import { CtrfParser } from './reports/ctrf.js';
import { JsonParser } from './reports/json.js';
import { JunitParser } from './reports/junit/index.js';
import { NdjsonParser } from './reports/ndjson/index.js';
import { TestResultParser } from './reports/testresult-xml.js';
import { TrpiParser } from './reports/trpi/index.js';
import { WebtestXmlParser } from './reports/webtest-xml.js';
import { ApacheErrorLogParser } from './system/apache-error-log.js';
import { IostatParser } from './system/iostat.js';
import { MpstatParser } from './system/mpstat.js';
import { OprofileParser } from './system/oprofile.js';
import { PgOptionsParser } from './system/pg-options.js';
import { ReadprofileParser } from './system/readprofile.js';
import { SarParser } from './system/sar.js';
import { SysctlParser } from './system/sysctl.js';
import { VmstatParser } from './system/vmstat.js';
import { AutomakeParser } from './tests/automake/index.js';
import { CargoTestParser } from './tests/cargo-test/index.js';
import { CtestParser } from './tests/ctest/index.js';
import { CthonParser } from './tests/cthon.js';
import { DejagnuParser } from './tests/dejagnu.js';
import { DotnetTestParser } from './tests/dotnet-test/index.js';
import { GoTestParser } from './tests/go-test/index.js';
import { GradleParser } from './tests/gradle/index.js';
import { GtestParser } from './tests/gtest/index.js';
import { JestParser } from './tests/jest/index.js';
import { LhcsParser } from './tests/lhcs.js';
import { LtpParser } from './tests/ltp/index.js';
import { MavenParser } from './tests/maven/index.js';
import { MesonParser } from './tests/meson.js';
import { MinitestParser } from './tests/minitest/index.js';
import { MochaParser } from './tests/mocha/index.js';
import { NewpynfsParser } from './tests/newpynfs.js';
import { NodeTestParser } from './tests/node-test/index.js';
import { PhpunitParser } from './tests/phpunit/index.js';
import { ProveParser } from './tests/prove/index.js';
import { PytestParser } from './tests/pytest/index.js';
import { RspecParser } from './tests/rspec/index.js';
import { TapParser } from './tests/tap.js';
import { UnittestParser } from './tests/unittest/index.js';
import { VitestParser } from './tests/vitest/index.js';
import { WebtestParser } from './tests/webtest.js';
import { XfstestsParser } from './tests/xfstests.js';

/** Every built-in format. Where two signatures match a line, the earlier format wins. */
export const FORMATS: readonly ParserClass[] = [
  // Reports
  TrpiParser,
  JsonParser,
  NdjsonParser,
  JunitParser,
  CtrfParser,
  WebtestXmlParser,
  TestResultParser,
  ...REPORT_FILES,
  ...HOSTS,
  ...JS_RUNNERS,
  ...SCRIPT_RUNNERS,
  ...COMPILED_RUNNERS,
  ...CHECKERS,
  ...BENCHMARKS,
  // Python, Go and Rust
  PytestParser,
  GoTestParser,
  UnittestParser,
  CargoTestParser,
  RustcParser,
  // JavaScript, Ruby and PHP
  JestParser,
  VitestParser,
  NodeTestParser,
  MochaParser,
  RspecParser,
  MinitestParser,
  PhpunitParser,
  // C, the JVM and .NET
  MavenParser,
  GradleParser,
  JavacParser,
  GtestParser,
  CtestParser,
  MesonParser,
  AutomakeParser,
  DejagnuParser,
  DotnetTestParser,
  MsbuildParser,
  // The kernel, NFS and Perl
  LtpParser,
  KernelBuildParser,
  ProveParser,
  ApacheErrorLogParser,
  XfstestsParser,
  NewpynfsParser,
  CthonParser,
  LhcsParser,
  WebtestParser,
  // Monitors and benchmarks. sar's signature also matches mpstat's headers.
  VmstatParser,
  IostatParser,
  MpstatParser,
  SarParser,
  SysctlParser,
  PgOptionsParser,
  OprofileParser,
  ReadprofileParser,
  IozoneParser,
  DbenchParser,
  SysbenchParser,
  FioParser,
  IperfParser,
  FfsbParser,
  Dbt2Parser,
  Dbt5Parser,
  DbtReadmeParser,
  // Last, since many tools print lines like theirs
  TapParser,
  GccParser,
  ...FALLBACKS,
];
