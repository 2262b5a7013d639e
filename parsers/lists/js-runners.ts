import type { ParserClass } from '../../src/api/index.js';
import { AvaParser } from '../tests/ava/index.js';
import { BunTestParser } from '../tests/bun-test.js';
import { CucumberParser } from '../tests/cucumber/index.js';
import { CypressParser } from '../tests/cypress/index.js';
import { DenoTestParser } from '../tests/deno-test.js';
import { JasmineParser } from '../tests/jasmine/index.js';
import { JestParser } from '../tests/jest/index.js';
import { KarmaParser } from '../tests/karma/index.js';
import { MochaParser } from '../tests/mocha/index.js';
import { NodeTestParser } from '../tests/node-test/index.js';
import { PlaywrightParser } from '../tests/playwright/index.js';
import { VitestParser } from '../tests/vitest/index.js';

/** Test runners of JavaScript. Those that share a line with another come first: AVA before node:test. */
export const JS_RUNNERS: readonly ParserClass[] = [
  PlaywrightParser,
  CypressParser,
  JasmineParser,
  KarmaParser,
  AvaParser,
  BunTestParser,
  DenoTestParser,
  CucumberParser,
  JestParser,
  VitestParser,
  NodeTestParser,
  MochaParser,
];
