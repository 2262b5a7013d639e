/**
 * One test binary of Rust's built-in harness, from `running 2 tests` to its totals.
 *
 *     test cart::total ... FAILED
 *
 *     failures:
 *
 *     ---- cart::total stdout ----
 *     thread 'cart::total' panicked at src/cart.rs:9:5:
 *
 *     failures:
 *         cart::total
 *
 *     test result: FAILED. 1 passed; 1 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.01s
 */
import { type Case, type Parser, TextBlock } from '../../../src/api/index.js';
import { AnnouncedTest } from '../../support/runners/announced-test.js';
import { Benchmarks, evidenceOf, namingOf, panickedThread } from './test-output.js';

export const RUNNING = /^running (?<count>\d{1,9}) tests?$/;
export const TOTALS =
  /^test result: (?<word>ok|FAILED)\. (?<passed>\d{1,9}) passed; (?<failed>\d{1,9}) failed; (?:\d{1,9} allowed to fail; )?(?<ignored>\d{1,9}) ignored(?:; (?<measured>\d{1,9}) measured)?/;
export const OUTPUT_HEADING = /^---- (?<path>\S.{0,2000}) stdout ----$/;

const MODE = / - (?:should panic|compile fail|compile)$/;
const OUTCOME =
  /^(?<word>ok|FAILED|ignored|bench:)(?:, (?<reason>.*)| \(time limit exceeded\)|(?<=:) .*)?(?: <(?<seconds>[\d.]{1,12})s>)?$/;
const OUTCOME_AMID_OUTPUT = /^ok(?![a-z])|ok$/;
const BENCHMARK = /^bench: {1,20}(?<time>[\d,.]{1,30}) ns\/iter \(\+\/- (?<spread>[\d,.]{1,30})\)/;
const QUIET_FAILURE = ' --- FAILED';
const TIME = /; finished in (?<seconds>[\d.]{1,12})s/;

/** Past this many, a failure goes without its output. */
const MAX_FAILURES = 10_000;

export class Libtest {
  /** Names the cases' suite. cargo says it on stderr, which may arrive late. */
  binary: string | undefined;
  readonly planned: number | undefined;
  state: 'running' | 'failures' | 'successes' | 'ended' | 'killed' = 'running';

  readonly #parser: Parser;
  readonly #announced = new AnnouncedTest<string>((path, outcome) => this.#record(path, outcome));
  readonly #failures = new Map<string, Case>();
  /** Panics that were not captured, and so came ahead of their results. */
  readonly #panics = new Map<string, TextBlock>();
  readonly #benchmarks: Benchmarks;
  #output: { path: string; text: TextBlock } | undefined;
  /** After the last output, the names are listed. Until the totals come, the list may be output too. */
  #list: string[] | undefined;

  constructor(parser: Parser, binary: string | undefined, planned: number | undefined) {
    this.#parser = parser;
    this.#benchmarks = new Benchmarks(parser);
    this.binary = binary;
    this.planned = planned;
  }

  take(line: string): void {
    if (line.startsWith('test result: ') && this.#takeTotals(line)) return;
    const path = line.startsWith('---- ') ? OUTPUT_HEADING.exec(line)?.groups?.path : undefined;
    if (path && (this.state !== 'running' || this.planned === undefined)) this.#beginOutput(path);
    else if (line === 'failures:' || (line === 'successes:' && this.state !== 'failures')) this.#beginList(line);
    else if (this.state === 'running') this.#takeRunning(line);
    else if (this.#list && (line === '' || line.startsWith('    ')) && this.#list.length < 2 * MAX_FAILURES) {
      this.#list.push(line);
    } else {
      for (const held of [...(this.#list ?? []), line]) this.#output?.text.add(held);
      this.#list = undefined;
    }
  }

  flush(): void {
    this.#announced.flush();
    this.#endOutput();
  }

  /** The binary has died, and with it the test that was running. */
  crash(message: string): void {
    const path = this.#announced.test;
    if (path !== undefined) {
      const details = this.#panics.get(path)?.text;
      this.#parser.addCase({ ...namingOf(path, this.binary), status: 'broken', message, details });
    }
    this.#announced.cancel();
    this.#parser.markIncomplete('a test binary ended before its tests did');
  }

  #takeRunning(line: string): void {
    const dots = line.startsWith('test ') ? `${line} `.indexOf(' ... ') : -1;
    if (dots > 0) {
      const path = line.slice('test '.length, dots).trimEnd().replace(MODE, '');
      const rest = line.slice(dots + ' ... '.length);
      if (OUTCOME.test(rest)) this.#announced.report(path, rest);
      else {
        this.#announced.announce(path);
        this.#takeUncaptured(rest);
      }
    } else if (line.endsWith(QUIET_FAILURE)) this.#record(line.slice(0, -QUIET_FAILURE.length), 'FAILED');
    else if (OUTCOME.test(line)) this.#announced.conclude(line);
    else this.#takeUncaptured(line);
  }

  #takeUncaptured(text: string): void {
    // A failure is listed again at the end, so it need not be guessed.
    if (text === '' && !this.#output) return;
    if (text.endsWith('FAILED')) this.#announced.suggest(undefined);
    else if (OUTCOME_AMID_OUTPUT.test(text)) this.#announced.suggest('ok');
    const path = this.#announced.test ?? panickedThread(text) ?? this.#output?.path;
    if (path === undefined) return;
    if (path !== this.#output?.path) {
      this.#output = { path, text: new TextBlock() };
      if (this.#panics.size < MAX_FAILURES) this.#panics.set(path, this.#output.text);
    }
    this.#output.text.add(text);
  }

  #record(path: string, outcome: string): void {
    const { word, reason, seconds } = OUTCOME.exec(outcome)?.groups ?? {};
    const one = { ...namingOf(path, this.binary), durationMs: Number(seconds) * 1000 };
    if (word === 'FAILED') this.#fail(path, one.durationMs);
    else this.#parser.addCase({ ...one, status: word === 'ignored' ? 'skipped' : 'passed', message: reason });
    if (word === 'bench:') this.#addBenchmark(path, outcome);
    if (this.#panics.size > 0) this.#panics.delete(path);
    if (this.#output?.path === path) this.#output = undefined;
  }

  #fail(path: string, durationMs?: number): void {
    const printed = this.#panics.get(path)?.text;
    const evidence = printed && evidenceOf(path, printed);
    const draft = this.#parser.draftCase({ ...namingOf(path, this.binary), status: 'failed', durationMs, ...evidence });
    // A copy, or the key would keep alive the whole chunk of the log that it was cut from.
    if (this.#failures.size < MAX_FAILURES) this.#failures.set(structuredClone(path), draft);
  }

  #failIfUnknown(path: string): void {
    if (!this.#failures.has(path) && this.#failures.size < MAX_FAILURES) this.#fail(path);
  }

  #addBenchmark(path: string, outcome: string): void {
    const { time, spread } = BENCHMARK.exec(outcome)?.groups ?? {};
    this.#benchmarks.add(path, time, spread);
  }

  #beginList(line: string): void {
    if (this.state === 'running') {
      this.#announced.flush();
      this.#output = undefined;
    }
    this.state = line === 'failures:' ? 'failures' : 'successes';
    this.#list = [line];
  }

  #beginOutput(path: string): void {
    this.#endOutput();
    this.#list = undefined;
    if (this.state === 'running') this.state = 'failures';
    if (this.state === 'failures') this.#output = { path, text: new TextBlock() };
  }

  #endOutput(): void {
    if (this.#output && this.state === 'failures') {
      const { path, text } = this.#output;
      this.#failIfUnknown(path);
      Object.assign(this.#failures.get(path) ?? {}, evidenceOf(path, text.text));
    }
    this.#output = undefined;
  }

  #takeTotals(line: string): boolean {
    const totals = TOTALS.exec(line)?.groups;
    if (!totals) return false;
    const passed = Number(totals.passed) + Number(totals.measured ?? 0);
    const [failed, skipped] = [Number(totals.failed), Number(totals.ignored)];
    const listed = (this.#list ?? []).filter((one) => one.startsWith('    '));
    // Any other totals were printed by a test. Only a run that stops at its first failure falls short of its plan.
    const fitsPlan = this.planned === undefined || passed + failed + skipped === this.planned;
    if (this.state === 'failures' ? failed === 0 || !(fitsPlan || listed.length === failed) : !fitsPlan) return false;
    this.flush();
    if (this.state === 'failures') for (const name of listed.slice(0, failed)) this.#failIfUnknown(name.trim());
    this.#parser.addTotals({ passed, failed, skipped });
    this.#parser.addDuration(Number(TIME.exec(line)?.groups?.seconds) * 1000);
    if (totals.word === 'FAILED') this.#parser.markFailed();
    this.#parser.markComplete();
    this.state = 'ended';
    return true;
  }
}
