import type { ParserClass } from '../../src/parser/index.js';
import { BehaveParser } from '../tests/behave/index.js';
import { DartTestParser } from '../tests/dart-test/index.js';
import { ExunitParser } from '../tests/exunit/index.js';
import { PestParser } from '../tests/pest.js';
import { RobotParser } from '../tests/robot/index.js';
import { TestUnitParser } from '../tests/test-unit/index.js';
import { TestthatParser } from '../tests/testthat/index.js';

export const SCRIPT_RUNNERS: readonly ParserClass[] = [
  BehaveParser,
  RobotParser,
  ExunitParser,
  TestUnitParser,
  TestthatParser,
  DartTestParser,
  PestParser,
];
