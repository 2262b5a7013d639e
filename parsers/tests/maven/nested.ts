/**
 * The builds that a goal runs with another Maven. Their lines come as they are, or behind the outer build's `[INFO]`.
 *
 *     [INFO] --- invoker:3.6.0:run (its) @ depot-plugin ---
 *     [INFO] [INFO] Scanning for projects...
 *     [INFO] [INFO] BUILD FAILURE
 *     [INFO]   Passed: 1, Failed: 0, Errors: 0, Skipped: 0
 */
import type { Case, Parser } from '../../../src/api/index.js';
import { BuildErrors } from '../../support/compilers/build-errors.js';
import { GOAL, RESULT, SCANNING, splitLevel } from './lines.js';
import { Problems } from './problems.js';
import { type Recorder, Surefire } from './surefire.js';

/** In any other goal, a second `Scanning for projects` shows that the build was killed and started again. */
const RUNS_MAVEN = /invoker|release|archetype|exec|antrun|gitflow/;
/** The invoker's sample builds may be meant to fail. Its summary says whether they went as they should. */
const INVOKER = /invoker/;
const SUMMARY = /^ {0,4}Passed: \d{1,9}, Failed: (?<failed>\d{1,9}), Errors: (?<errors>\d{1,9}), Skipped: /;

/** Failures that can still turn out to be expected. Further ones keep their status, but not their count. */
const MAX_DOUBTED = 1000;

type Build = { surefire: Surefire; problems: Problems; isRelayed: boolean; isOver: boolean };

export class NestedBuilds {
  hasTests = false;
  readonly #parser: Parser;
  readonly #errors: BuildErrors;
  readonly #doubted: Case[] = [];
  #doubtedCount = 0;
  #samples: 'none' | 'unjudged' | 'as expected' | 'failed' = 'none';
  #plugin = '';
  #build: Build | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#errors = new BuildErrors(parser);
  }

  /** The outer build has gone on to a goal of this plugin. */
  enterGoal(plugin: string): void {
    this.#plugin = plugin;
    if (!INVOKER.test(plugin)) return;
    if (this.#samples !== 'failed') this.#samples = 'unjudged';
    // Under -q a sample prints only its errors.
    this.#begin(false).isOver = true;
  }

  /** Whether the line is an inner build's. */
  take(level: string | undefined, text: string): boolean {
    if (level === 'INFO' && text.endsWith(SCANNING)) return this.#takeStart(text);
    const build = this.#build;
    if (!build) return false;
    if (level === 'INFO' && this.#takeSummary(text)) return true;
    if ((build.isOver || build.isRelayed) && level && (GOAL.test(text) || RESULT.test(text))) {
      this.#endBuild();
      return false;
    }
    const inner = build.isRelayed ? splitLevel(text) : { level, text };
    if (build.isOver && inner.level !== 'ERROR') return false;
    this.#takeInner(build, inner.level, inner.text);
    return true;
  }

  end(outerSucceeded: boolean): void {
    this.#endBuild();
    const wasExpected = this.#samples === 'as expected' || (this.#samples === 'unjudged' && outerSucceeded);
    if (wasExpected) for (const one of this.#doubted) Object.assign(one, { status: 'skipped', rawStatus: 'expected' });
    else this.#errors.settle(outerSucceeded && this.#samples === 'none' ? 'warning' : 'error');
    if (this.#doubtedCount > 0) this.#parser.addTotals({ [wasExpected ? 'skipped' : 'failed']: this.#doubtedCount });
  }

  #takeStart(text: string): boolean {
    const isRelayed = text !== SCANNING;
    if (isRelayed ? splitLevel(text).text !== SCANNING : !RUNS_MAVEN.test(this.#plugin)) return false;
    this.#begin(isRelayed);
    return true;
  }

  #takeSummary(text: string): boolean {
    const summary = SUMMARY.exec(text)?.groups;
    if (!summary) return false;
    this.#endBuild();
    if (Number(summary.failed) + Number(summary.errors) > 0) {
      this.#samples = 'failed';
      this.#parser.markFailed(`the invoker's builds: ${text.trim()}`);
    } else if (this.#samples !== 'failed') this.#samples = 'as expected';
    return true;
  }

  #takeInner(build: Build, level: string | undefined, text: string): void {
    const { surefire, problems } = build;
    const isEnd = level && RESULT.test(text);
    if (isEnd || (level === 'ERROR' && !surefire.isInClass && problems.takeReason(text, surefire.hasFailures))) {
      surefire.leave();
      build.isOver = true;
    } else if (!surefire.take(text, level !== undefined) && !surefire.isInClass) problems.take(level, text);
  }

  #begin(isRelayed: boolean): Build {
    this.#endBuild();
    const surefire = new Surefire(INVOKER.test(this.#plugin) ? this.#doubting() : this.#parser);
    this.#build = { surefire, problems: new Problems(this.#parser, this.#errors), isRelayed, isOver: false };
    return this.#build;
  }

  #endBuild(): void {
    this.#build?.surefire.end();
    this.#build?.problems.close();
    this.hasTests ||= this.#build?.surefire.hasBegun === true;
    this.#build = undefined;
  }

  /** Records a sample's tests, but keeps its failures open to the invoker's word. */
  #doubting(): Recorder {
    const parser = this.#parser;
    const draftCase = (one: Case): Case => {
      const draft = parser.draftCase(one);
      if (this.#doubted.length < MAX_DOUBTED) this.#doubted.push(draft);
      return draft;
    };
    return {
      draftCase,
      addCase: (one) => void (one.status === 'passed' ? parser.addCase(one) : draftCase(one)),
      addTotals: (totals) => {
        this.#doubtedCount += totals.failed ?? 0;
        parser.addTotals({ ...totals, failed: 0 });
      },
    };
  }
}
