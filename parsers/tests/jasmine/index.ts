/**
 * Jasmine's console reporter, and jasmine-spec-reporter, which prints a tree and words its ending otherwise.
 *
 *     Started
 *     .F
 *
 *     Failures:
 *     1) Kettle pours
 *       Message:
 *         TypeError: no spout
 *       Stack:
 *             at UserContext.<anonymous> (kettle.js:7:29)
 *
 *     2 specs, 1 failure
 *     Finished in 0.065 seconds
 */
import { type Case, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { Interruption } from '../../support/runners/interruption.js';
import { Ending } from '../../support/runners/js/ending.js';
import { SpecTree } from '../../support/runners/js/spec-tree.js';
import { wordedCounts } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { linesBefore, MARKS, MESSAGE, SEED, SPEC_STARTED, SPEC_TOTALS, STARTED, TOTALS } from './lines.js';
import { JasmineLists } from './lists.js';

const FINISHED = /^Finished in (?<time>[\d.]{1,20} seconds?)/;
const AFTER_ALL = /^AfterAll (?<message>.+)/;

/** Without its first line, a run of Ruby's Test::Unit starts just as Jasmine's does. */
const TEST_UNIT_TOTALS = /^\d{1,9} tests, \d{1,9} assertions, \d{1,9} failures, /;

export class JasmineParser extends Parser {
  static override format = 'jasmine';
  static override description = 'Jasmine 2 to 7, also under Protractor: the console reporter and jasmine-spec-reporter';
  static override endMarker = 'the totals';
  static override detect = [SEED, SPEC_STARTED, MARKS, MESSAGE, TOTALS, SPEC_TOTALS];
  static override lookBehind = linesBefore;

  readonly #ending = new Ending(this);
  readonly #lists = new JasmineLists(this, this.#ending);
  readonly #interruption = new Interruption();
  /** The reporters that have begun, and still owe their totals. Both may be on at once. */
  readonly #owing = new Set<'console' | 'spec'>();
  #tree: SpecTree | undefined;
  /** `mistaken`: the seed was another tool's. */
  #state: 'before' | 'running' | 'ended' | 'mistaken' = 'before';
  #previous = '';
  #hasOnlyDots = true;

  parseLine(line: string): LineResult {
    const previous = this.#previous;
    this.#previous = line;
    if (SEED.test(line) || SPEC_STARTED.test(line) || (/^[.*]*F/.test(line) && MARKS.test(line)))
      this.#hasOnlyDots = false;
    if (this.#state === 'before' && SEED.test(line)) return;
    if (this.#state === 'before')
      this.#state = SEED.test(previous) && !line.endsWith('tarted') ? 'mistaken' : 'running';
    if (this.#state === 'mistaken' || TEST_UNIT_TOTALS.test(line)) return UNCLAIMED;
    // A spec's mark follows at once on what it has printed.
    if (MARKS.test(line) && (this.#state === 'running' || FINISHED.test(previous))) return this.#goOn();
    if (SPEC_TOTALS.test(previous) && this.#takeLeaf(line)) return;
    if (this.#state === 'ended') return this.#afterTotals(line);
    if (STARTED.test(line) || SPEC_STARTED.test(line)) return this.#begin(STARTED.test(line) ? 'console' : 'spec');
    const finished = FINISHED.exec(line)?.groups;
    const spec = SPEC_TOTALS.exec(line)?.groups;
    if (finished && TOTALS.test(previous)) this.#count('console', previous, finished.time);
    else if (spec) this.#count('spec', `${spec.executed} executed,${spec.counts}`, spec.time);
    else if (!this.#lists.take(line) && !this.#takeLeaf(line)) return this.#other(line);
    this.#hasOnlyDots = false;
  }

  /** Any script may print `Started` and some dots. */
  #other(line: string): LineResult {
    const result = this.#interruption.other(line);
    if (!this.#hasOnlyDots || this.#interruption.isOpen || line === '' || TOTALS.test(line)) return result;
    this.discard();
    return UNCLAIMED;
  }

  override endRun(): void {
    if (this.#state === 'before' || this.#state === 'mistaken') this.discard();
    this.#lists.end();
    this.#ending.settle();
  }

  #begin(reporter: 'console' | 'spec'): LineResult {
    // The run was killed, and Jasmine has started again.
    if (this.#interruption.isOpen) this.#state = 'ended';
    if (this.#state === 'ended') return UNCLAIMED;
    this.#owing.add(reporter);
    if (reporter === 'spec') this.#tree ??= new SpecTree();
  }

  /** Any lists and totals so far were a spec's. */
  #goOn(): void {
    if (!this.#tree) this.#lists.retract();
    this.#ending.totals = undefined;
    this.#state = 'running';
    this.#interruption.resume();
  }

  #takeLeaf(line: string): boolean {
    const leaf: Case | undefined = this.#tree?.read(line.replace(/^[.F*](?= {2})/, ''));
    if (leaf?.status === 'passed') this.addCase(leaf);
    else if (leaf) this.#lists.expect(leaf);
    if (leaf) this.#goOn();
    return leaf !== undefined;
  }

  #count(reporter: 'console' | 'spec', text: string, time: string | undefined): void {
    if (this.#owing.size > 0 && !this.#owing.delete(reporter)) return;
    const count = wordedCounts(text);
    const skipped = count('pending specs', 'pending', 'skipped');
    // The console reporter counts an error in a suite as a failure, but not as a spec.
    const failed = reporter === 'spec' ? count('failed') : this.#lists.failedOf(count('failures'));
    const passed = Math.max(0, (reporter === 'spec' ? count('executed') : count('specs') - skipped) - failed);
    this.#ending.totals = { passed, failed, skipped, ms: parseDuration(time) };
    // This reporter does not tell a filter from `fit`, on which Jasmine exits with a failure.
    if (count('skipped') > 0) this.markIncomplete('some specs were filtered out');
    if (this.#owing.size === 0) this.#state = 'ended';
    this.#lists.close(count('errors'));
  }

  #afterTotals(line: string): LineResult {
    const { seed, rerun } = SEED.exec(line)?.groups ?? {};
    const afterAll = AFTER_ALL.exec(line)?.groups?.message;
    const { totals } = this.#ending;
    // The next run begins with its seed too, but has nothing behind it.
    if (seed && rerun) this.setProperty('seed', seed);
    else if (line.startsWith('Incomplete: ')) this.markIncomplete(line);
    else if (afterAll && totals) {
      // Jasmine 2 tells only now that one of its failures was no spec's.
      this.addError(afterAll);
      const failed = this.#lists.failedOf((totals.failed ?? 0) - 1);
      Object.assign(totals, { failed, passed: (totals.passed ?? 0) + (totals.failed ?? 0) - failed });
    } else if (!takeCoverage(this, line)) return UNCLAIMED;
  }
}
