/**
 * RSpec's progress and documentation formats.
 *
 *     Shelf
 *       holds a crate
 *       counts crates (FAILED - 1)
 *
 *     Failures:
 *
 *       1) Shelf counts crates
 *          Failure/Error: expect(2).to eq 3
 *          # ./spec/shelf_spec.rb:3:in `block (2 levels) in <top (required)>'
 *
 *     Finished in 0.05 seconds (files took 0.35 seconds to load)
 *     2 examples, 1 failure
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { isCommand } from '../../support/runners/command.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { Interruption, isSignal } from '../../support/runners/interruption.js';
import { splitMarks } from '../../support/runners/marks.js';
import { Sequel } from '../../support/runners/sequel.js';
import { wordedCounts, wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { Documentation } from './documentation.js';
import { locate, summarise } from './failure-style.js';
import {
  COMMAND,
  FAILURE_SOURCE,
  FINISHED,
  FIRST_MARKS,
  linesBefore,
  MARKED_FAILED,
  NUMBERED,
  OUTSIDE_ERROR,
  PARALLEL,
  PROGRESS,
  RERUN,
  SEED,
  SIGNATURES,
  TOTALS,
} from './start.js';

const PENDING_LIST = /^Pending:(?: \(Failures listed here|$)/;
const SHUTTING_DOWN = 'RSpec is shutting down';

export class RspecParser extends Parser {
  static override format = 'rspec';
  static override description =
    'RSpec 3: the progress and documentation formats, also under parallel_tests, with SimpleCov';
  static override endMarker = 'the totals';
  static override detect = SIGNATURES;

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return linesBefore(line, earlier);
  }

  readonly #failure = new FailureBlocks(this, { locate, summarise });
  readonly #documentation = new Documentation(this, this.#failure);
  readonly #interruption = new Interruption();
  readonly #sequel = new Sequel();
  /** The full descriptions of the failures so far, which the list of commands to rerun them repeats. */
  readonly #explained = new Set<string>();
  /** `mistaken`: the seed was Jasmine's. `superseded`: the run has died, and RSpec has started again. */
  #state: 'running' | 'pending' | 'failures' | 'profile' | 'ended' | 'mistaken' | 'superseded' = 'running';
  #previous = '';
  #seed: string | undefined;
  #seedRepeated = false;
  /** Totals that no `Finished in` came before: a test's output, unless the log has lost its head. */
  #strayTotals: string | undefined;
  /** Under parallel_tests, each process prints its own seed and totals, and their sum comes last. */
  #isParallel = false;
  #progressFailed = false;
  /** Whether the run began with its marks, and not with a seed. */
  #beganWithMarks = false;

  parseLine(line: string): LineResult {
    if (this.#state === 'mistaken' || this.#state === 'superseded') return UNCLAIMED;
    const result = this.#state === 'ended' ? this.#afterTotals(line) : this.#beforeTotals(line);
    if (line !== '') this.#previous = line;
    return result;
  }

  override endRun(): void {
    if (this.#state === 'mistaken') this.discard();
    else this.#settle();
  }

  #settle(): void {
    this.#failure.close();
    this.#sequel.settle(this);
    if (this.#seed) this.setProperty('seed', Number(this.#seed));
    // The totals after a shell's line are another run's, unless the same seed follows them.
    if (this.#seed && !this.#seedRepeated && this.#interruption.hasHappened && this.#state === 'ended') {
      this.markIncomplete('an earlier run has no totals');
    }
    if (this.#state === 'ended') return;
    this.#documentation.end();
    if (this.#strayTotals) this.#addTotals(this.#strayTotals);
    if (this.#progressFailed) this.markFailed('the progress line shows a failure');
  }

  #beforeTotals(line: string): LineResult {
    const seed = SEED.exec(line)?.groups?.seed;
    if (PARALLEL.test(line) || (seed && !this.#isParallel)) {
      if (this.#previous) return UNCLAIMED;
      this.#seed = seed;
      this.#isParallel = !seed;
      if (this.#isParallel) this.#documentation.format = 'progress';
    } else if (/^(?:Jasmine s|S)tarted$/.test(line) && SEED.test(this.#previous)) {
      this.#state = 'mistaken';
      return UNCLAIMED;
    } else if (TOTALS.test(line)) this.#takeTotals(line);
    else if (this.#isParallel && line.startsWith('Took ') && this.#strayTotals) this.#end(this.#strayTotals);
    else if (RERUN.test(line) && !this.#isParallel && (this.#strayTotals || !this.#previous)) {
      this.#end(this.#strayTotals);
      return this.#afterTotals(line);
    } else if (!this.#takeHeading(line)) return this.#takeBody(line);
  }

  #takeHeading(line: string): boolean {
    if (line === 'Failures:') this.#state = 'failures';
    else if (PENDING_LIST.test(line)) this.#state = 'pending';
    else if (FINISHED.test(line) || /^(?:Top \d{1,9} slowest |Deprecation Warnings:)/.test(line))
      this.#state = 'profile';
    else if (line.startsWith(SHUTTING_DOWN)) this.markIncomplete('RSpec was interrupted');
    else if (!OUTSIDE_ERROR.test(line)) return false;
    this.#documentation.end();
    this.#failure.close();
    if (OUTSIDE_ERROR.test(line)) this.#failure.openProblem('error', line.replace(/\.(?: - Did you mean\?)?$/, ''));
    return true;
  }

  #takeBody(line: string): LineResult {
    if (this.#state === 'profile') return this.#interruption.other(line);
    if (this.#state === 'running') return this.#running(line);
    const numbered = NUMBERED.exec(line)?.groups;
    if (!numbered) this.#failure.add(line);
    else if (this.#state === 'failures') this.#explain(numbered);
    else if (this.#documentation.format !== 'documentation') {
      this.addCase({ name: numbered.title ?? '', status: 'skipped', rawStatus: 'pending' });
    }
    return this.#interruption.other(line);
  }

  #running(line: string): LineResult {
    // Fuubar and Instafail print each failure as it happens.
    const numbered = FAILURE_SOURCE.test(line) ? NUMBERED.exec(this.#previous)?.groups : undefined;
    if (numbered) this.#explain(numbered);
    // The text of an error ends with its backtrace.
    if (line === '' && this.#previous.trimStart().startsWith('# ')) this.#failure.close();
    if (this.#failure.isOpen) return this.#failure.add(line);
    if (PROGRESS.test(line) || (this.#seed && MARKED_FAILED.test(line))) this.#interruption.resume();
    if (this.#isForeign(line)) return UNCLAIMED;
    this.#progressFailed ||= line.includes('F') && PROGRESS.test(line);
    if (!NUMBERED.test(line)) this.#documentation.take(line);
  }

  /** Among marks, a shell's echo may be an example's, so only a signal or the next RSpec interrupts them. */
  #isForeign(line: string): boolean {
    this.#beganWithMarks ||= !this.#previous && FIRST_MARKS.test(line);
    if (!this.#beganWithMarks) return this.#interruption.other(line) === UNCLAIMED;
    const { count, rest } = splitMarks(line, FIRST_MARKS);
    if (isCommand(rest, COMMAND)) this.#state = 'superseded';
    else if (isSignal(rest)) this.#interruption.other(rest);
    return count === 0 && (this.#interruption.isOpen || this.#state === 'superseded');
  }

  #explain({ number = '', title = '' }: Record<string, string>): void {
    const name = title.replace(/ FIXED$/, '');
    this.#failure.close();
    this.#explained.add(name.trim());
    this.#failure.explain(number, { name, status: 'failed' });
  }

  #takeTotals(line: string): void {
    const time = FINISHED.exec(this.#previous)?.groups?.time;
    if (!time) this.#strayTotals = line;
    else if (this.#isParallel) this.#state = 'running';
    else {
      this.addDuration(parseDuration(time) ?? 0);
      this.#end(line);
    }
  }

  #end(totals: string | undefined): void {
    this.#state = 'ended';
    if (!totals) return;
    this.#addTotals(totals);
    this.markComplete();
  }

  #addTotals(line: string): void {
    this.addTotals(wordedTotals(line, { total: ['examples'], failed: ['failures', 'errors'], skipped: ['pending'] }));
    if (line.includes(' occurred outside') && this.numErrors === 0)
      this.addError(line.slice(line.lastIndexOf(', ') + 2));
  }

  #afterTotals(line: string): LineResult {
    const rerun = RERUN.exec(line)?.groups;
    if (rerun) return this.#takeRerun(rerun);
    // The seed is repeated at the end. Before version 3.2 it stood only there.
    const seed = SEED.exec(line)?.groups?.seed;
    const isLast = TOTALS.test(this.#previous) || RERUN.test(this.#previous);
    if (seed && (this.#seed ? seed === this.#seed && !this.#seedRepeated : isLast)) {
      this.#seed = seed;
      this.#seedRepeated = true;
    } else if (this.#isParallel && line === 'Tests Failed') this.markFailed();
    else if (TOTALS.test(line) && !FINISHED.test(this.#previous)) {
      // The sum of parallel processes, whose start the log lacks.
      if (wordedCounts(line)('failures') > 0 && !this.stepHasFailed) this.markFailed(line);
    } else if (!takeCoverage(this, line)) {
      this.#sequel.see(splitMarks(line, FIRST_MARKS));
      return UNCLAIMED;
    }
  }

  #takeRerun({ file = '', line, title = '' }: Record<string, string>): void {
    if (this.#explained.has(title.trim())) return;
    this.addCase({ name: title, status: 'failed', location: { file, line: Number(line) } });
  }
}
