import type { ParserClass } from '../../src/api/index.js';
import { AntParser } from '../tests/ant/index.js';
import { AutomakeParser } from '../tests/automake/index.js';
import { BazelParser } from '../tests/bazel.js';
import { BoostTestParser } from '../tests/boost-test.js';
import { CargoTestParser } from '../tests/cargo-test/index.js';
import { Catch2Parser } from '../tests/catch2.js';
import { CtestParser } from '../tests/ctest/index.js';
import { DejagnuParser } from '../tests/dejagnu.js';
import { DoctestParser } from '../tests/doctest.js';
import { DotnetTestParser } from '../tests/dotnet-test/index.js';
import { GinkgoParser } from '../tests/ginkgo/index.js';
import { GoTestParser } from '../tests/go-test/index.js';
import { GradleParser } from '../tests/gradle/index.js';
import { GtestParser } from '../tests/gtest/index.js';
import { JunitConsoleParser } from '../tests/junit-console.js';
import { LitParser } from '../tests/lit.js';
import { MavenParser } from '../tests/maven/index.js';
import { MesonParser } from '../tests/meson.js';
import { SbtParser } from '../tests/sbt/index.js';
import { TestngParser } from '../tests/testng.js';
import { XctestParser } from '../tests/xctest/index.js';

/** Test runners of C, C++, the JVM, Go, Rust, .NET and Swift, and the build tools that run them. */
export const COMPILED_RUNNERS: readonly ParserClass[] = [
  AntParser,
  JunitConsoleParser,
  TestngParser,
  SbtParser,
  BazelParser,
  GinkgoParser,
  Catch2Parser,
  DoctestParser,
  BoostTestParser,
  LitParser,
  XctestParser,
  GoTestParser,
  CargoTestParser,
  MavenParser,
  GradleParser,
  GtestParser,
  CtestParser,
  MesonParser,
  AutomakeParser,
  DejagnuParser,
  DotnetTestParser,
];
