import { parseText } from '../../src/index.js';
import { FIXTURES } from './fixtures.js';

/** For each runner, the name of a fixture in which tests fail. */
export const MIXED = {
  jest: 'verbose-mixed',
  vitest: 'default-mixed',
  mocha: 'spec-mixed',
  'node-test': 'v20-mixed',
  rspec: 'documentation-mixed',
  minitest: 'mixed',
  phpunit: 'mixed',
  behave: 'mixed',
  robot: 'mixed',
  exunit: 'mixed',
  'test-unit': 'mixed',
  testthat: 'mixed',
  'dart-test': 'mixed',
  pest: 'mixed',
};

export const RUNNERS = Object.keys(MIXED);

/** The text of a fixture, whether it is real or written. */
export function log(format, name) {
  return FIXTURES.find(({ id }) => id === `${format}/${name}.log` || id === `${format}/written-${name}.log`).text;
}

export const runsOf = async (...parts) => (await parseText(parts.join(''))).runs;
export const outcomes = async (...parts) =>
  (await runsOf(...parts)).map(({ format, verdict }) => `${format} ${verdict}`);
