import type { ParserClass } from '../src/api/index.js';
import { BENCHMARKS } from './lists/benchmarks.js';
import { BUILDS } from './lists/builds.js';
import { CHECKERS } from './lists/checkers.js';
import { COMPILED_RUNNERS } from './lists/compiled-runners.js';
import { JS_RUNNERS } from './lists/js-runners.js';
import { MONITORS } from './lists/monitors.js';
import { PROTOCOLS } from './lists/protocols.js';
import { REPORTS } from './lists/reports.js';
import { SCRIPT_RUNNERS } from './lists/script-runners.js';
import { SYSTEM_SUITES } from './lists/system-suites.js';

/**
 * The lists, by their file's name. Where two signatures match a line, the earlier format wins, so the shapes that many
 * tools print come last. The checkers stand before go test, which would take the errors of go build and golangci-lint.
 */
export const FAMILIES = {
  reports: REPORTS,
  'js-runners': JS_RUNNERS,
  'script-runners': SCRIPT_RUNNERS,
  checkers: CHECKERS,
  'compiled-runners': COMPILED_RUNNERS,
  'system-suites': SYSTEM_SUITES,
  monitors: MONITORS,
  benchmarks: BENCHMARKS,
  protocols: PROTOCOLS,
  builds: BUILDS,
};

/** Every built-in format. */
export const FORMATS: readonly ParserClass[] = Object.values(FAMILIES).flat();
