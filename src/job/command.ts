/** What the ending of a command that trpi ran itself adds to what its output showed. */
import { basename } from 'node:path';
import { type Findings, merge, unreadRun } from '../model/report.js';
import type { RunView } from '../model/types.js';
import type { ParserClass } from '../parser/base-parser.js';
import type { Surroundings } from '../parser/session.js';
import type { Evidence } from '../why/evidence.js';
import type { Lead } from '../why/types.js';
import { ANY_LINTER, condemned, excused } from './excuse.js';
import { exitDiagnostic, exitRun, withCause } from './exit-run.js';

export interface Ran {
  /** The program and its arguments. */
  words: readonly string[];
  code: number;
  /** Why that is not 0. */
  failure?: string;
  /** The signal that killed it, and the one that trpi itself was sent. */
  signal?: string;
  interruption?: string;
  /** Why nothing was found in its output. */
  problem?: string;
  evidence?: Evidence;
}

const BUILD_TOOL =
  /^(?:(?:g|b|n|mingw32-)?make|ninja|cmake|meson|scons|(?:[\w-]{1,60}-)?(?:gcc|g\+\+|cc|c\+\+|clang(?:\+\+)?|gfortran)(?:-[\d.]{1,10})?|cl|cargo|go|dotnet|swiftc?|kotlinc|ghc|zig|mvnw?|gradlew?|ant|bazel(?:isk)?|xcodebuild)$/;
/** Starts the program that is named next. */
const LAUNCHER = /^(?:npx|pnpx|bunx|uvx|env|nice|time|xcrun|ccache|python[\d.]{0,5}|-m|\w{1,100}=.{0,1000})$/;
/** With these, a build tool runs a program whose output says more than its exit code. */
const RUNS_MORE = /^(?:test|tests|nextest|bench|run|vstest)$/;
/** By GNU's convention these targets run the tests, whereas the `check` of cargo or a linter runs nothing. */
const TEST_TARGET = /^(?:dist|install)?check$/;
const HAS_TARGETS = /make$|^(?:ninja|scons)$/;
const COMPILE_LINE =
  /^(?:\[ {0,2}\d{1,3}%\] |\[\d{1,6}\/\d{1,6}\] )(?:Building|Linking|Compiling|Built target) |^ {1,3}(?:CC|CXX|LD|CCLD|CXXLD) {2,10}\S|^ {3}Compiling \S{1,200} v\d|^(?:libtool: compile: {1,2})?(?:\S{0,200}[/-])?(?:gcc|g\+\+|cc|c\+\+|clang(?:\+\+)?)(?:-\d{1,2})? (?:.{0,4000} )?-[co] /;

const SHELL = /^(?:ba|da|z)?sh$/;
const PLAIN_COMMAND = /^[\w ./=:,@%+-]{1,4000}$/;

/** Of a shell that is given one plain command, that command's words. */
function unwrapped(words: readonly string[]): readonly string[] {
  const script = words.at(-1)?.trim() ?? '';
  const isShell = SHELL.test(basename(words[0] ?? '')) && words.includes('-c');
  return isShell && PLAIN_COMMAND.test(script) ? script.split(/ +/) : words;
}

/** A clean build prints nothing to know it by, and neither does a clean check. */
function isBuild({ words: given, evidence }: Ran, formats: readonly ParserClass[]): boolean {
  const words = unwrapped(given);
  const [program = '', ...rest] = words.slice(words.findIndex((word) => !LAUNCHER.test(basename(word))));
  const name = basename(program).replace(/\.(?:exe|cmd|bat)$/i, '');
  const isKnown = formats.some(({ format, kind }) => format === name && (kind === 'build' || kind === 'lint'));
  if (HAS_TARGETS.test(name) && rest.some((word) => TEST_TARGET.test(word))) return false;
  if (isKnown || BUILD_TOOL.test(name)) return !rest.some((word) => RUNS_MORE.test(word));
  return evidence?.latestLines.some((line) => COMPILE_LINE.test(line)) ?? false;
}

/** Last words and a linter's lines only suggest how a command ended, which is now known. */
function settled(run: RunView, failure: string | undefined): RunView[] {
  if (run.format !== 'process' && run.format !== ANY_LINTER) return [run];
  if (!failure) return [excused(run, 'the command exited with 0')];
  return run.format === ANY_LINTER ? [condemned(run, `the command ${failure}`)] : [];
}

export function withEnding(
  found: Findings,
  ran: Ran,
  surroundings: Surroundings,
  formats: readonly ParserClass[],
): Findings {
  const { source } = surroundings;
  const { code, failure, signal, interruption, problem } = ran;
  const findings = { ...found, runs: found.runs.flatMap((run) => settled(run, failure)) };
  const adding = (more: Findings): Findings => merge([findings, more]);

  // A failed test explains an exit code, but not a signal: a baseline must not excuse a run that was killed.
  const isExplained = findings.runs.some(({ verdict, format }) => verdict === 'fail' && format !== ANY_LINTER);
  // A shell gives 128 plus the signal for a child that was killed; Test::More gives the number of its failures.
  const failed = findings.runs.reduce((sum, run) => sum + run.counts.failed, 0);
  const wasKilled = signal || interruption || (code > 128 && code !== Math.min(failed, 254));
  const leads = (): Lead[] => ran.evidence?.leads() ?? [];
  if (isExplained && !wasKilled) {
    const isAlone = findings.runs.filter(({ verdict }) => verdict === 'fail').length === 1;
    return {
      ...findings,
      runs: findings.runs.map((run) => (isAlone && run.verdict === 'fail' ? withCause(run, leads) : run)),
    };
  }
  if (failure) {
    const diagnostic = exitDiagnostic(`${source.name} ${failure}`, leads());
    return adding(exitRun('command', diagnostic, surroundings));
  }
  if (interruption) return adding({ component: {}, runs: [unreadRun(source, `interrupted by ${interruption}`)] });
  if (!problem) return findings;
  if (!isBuild(ran, formats)) return adding({ component: {}, runs: [unreadRun(source, problem)] });
  return adding(exitRun('command', { note: 'the build exited with 0; no tests were seen' }, surroundings));
}
