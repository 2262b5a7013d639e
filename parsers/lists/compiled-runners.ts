import type { ParserClass } from '../../src/parser/index.js';
import { AntParser } from '../tests/ant/index.js';
import { BazelParser } from '../tests/bazel.js';
import { BoostTestParser } from '../tests/boost-test.js';
import { Catch2Parser } from '../tests/catch2.js';
import { DoctestParser } from '../tests/doctest.js';
import { GinkgoParser } from '../tests/ginkgo/index.js';
import { JunitConsoleParser } from '../tests/junit-console.js';
import { LitParser } from '../tests/lit.js';
import { SbtParser } from '../tests/sbt/index.js';
import { TestngParser } from '../tests/testng.js';
import { XctestParser } from '../tests/xctest/index.js';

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
];
