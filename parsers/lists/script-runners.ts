import type { ParserClass } from '../../src/api/index.js';
import { BehaveParser } from '../tests/behave/index.js';
import { DartTestParser } from '../tests/dart-test/index.js';
import { ExunitParser } from '../tests/exunit/index.js';
import { MinitestParser } from '../tests/minitest/index.js';
import { PestParser } from '../tests/pest.js';
import { PhpunitParser } from '../tests/phpunit/index.js';
import { ProveParser } from '../tests/prove/index.js';
import { PytestParser } from '../tests/pytest/index.js';
import { RobotParser } from '../tests/robot/index.js';
import { RspecParser } from '../tests/rspec/index.js';
import { TestUnitParser } from '../tests/test-unit/index.js';
import { TestthatParser } from '../tests/testthat/index.js';
import { UnittestParser } from '../tests/unittest/index.js';

/** Test runners of Python, Ruby, PHP, Perl, R, Elixir and Dart. ExUnit's totals may look like RSpec's, and come first. */
export const SCRIPT_RUNNERS: readonly ParserClass[] = [
  BehaveParser,
  RobotParser,
  ExunitParser,
  TestUnitParser,
  TestthatParser,
  DartTestParser,
  PestParser,
  PytestParser,
  UnittestParser,
  RspecParser,
  MinitestParser,
  PhpunitParser,
  ProveParser,
];
