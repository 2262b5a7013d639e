import type { ParserClass } from '../../src/parser/index.js';
import { AvaParser } from '../tests/ava/index.js';
import { BunTestParser } from '../tests/bun-test.js';
import { CucumberParser } from '../tests/cucumber/index.js';
import { CypressParser } from '../tests/cypress/index.js';
import { DenoTestParser } from '../tests/deno-test.js';
import { JasmineParser } from '../tests/jasmine/index.js';
import { KarmaParser } from '../tests/karma/index.js';
import { PlaywrightParser } from '../tests/playwright/index.js';
import { TeamcityParser } from '../tests/teamcity/index.js';

export const JS_RUNNERS: readonly ParserClass[] = [
  PlaywrightParser,
  CypressParser,
  JasmineParser,
  KarmaParser,
  AvaParser,
  BunTestParser,
  DenoTestParser,
  CucumberParser,
  TeamcityParser,
];
