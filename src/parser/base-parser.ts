import type {
  Attachment,
  Case,
  Cell,
  Column,
  Component,
  Diagnostic,
  RunKind,
  SuiteType,
  Totals,
} from '../model/types.js';
import { type Format, type LineResult, SESSION } from './format.js';
import type { StoredRun, TableWriter } from './recording.js';
import { Session } from './session.js';

/** A concrete subclass, as far as the core drives it. */
export type ParserClass = Format & (new () => BaseParser);

type DiagnosticExtras = Omit<Diagnostic, 'severity' | 'message'>;

/** The hooks that the core calls, and what they record with. The public `Parser` adds reading and results to it. */
export abstract class BaseParser {
  /** The id that `--format` takes. */
  static format = 'custom';
  /** One line for `trpi formats`. */
  static description = '';
  static kind: RunKind = 'test';
  /** The suite type of its runs: by default `load` for benchmarks and monitors, else `unit`. */
  static type?: SuiteType;
  /** Lines that start a run. Anchor them with `^`: they are tried on every line that no run owns. */
  static detect?: RegExp | readonly RegExp[];
  /** Names what ends a whole run, as in 'the totals line'. Such a run is incomplete until the parser says it ended. */
  static endMarker?: string;
  /** For XML and JSON: matches the start of an input, which then goes to `parseChunk` whole and untouched. */
  static document?: RegExp;
  /** Names of files that are one log when they share a folder. Each is introduced by a line `==> name <==`. */
  static joins?: RegExp;

  /**
   * For a tool that reveals itself late. `line` matched `detect`: answer how many of the unclaimed lines before it
   * belong to the run and should be parsed first, or false if they show that this is not the format after all.
   * `forced` says that the user has named this format.
   */
  static lookBehind?(line: string, earlier: readonly string[], forced: boolean): number | false;

  /**
   * @internal A quick pattern, without flags, that matches every line that `detect` does. It stands in for the sieve,
   * which a signature that may begin with anything would slow down. A watcher's has no anchor, as it searches many lines.
   */
  static clue?: RegExp;

  /**
   * @internal For a format that is read beside the run that owns the lines, and never ends one. A `watcher` sees every
   * line from its signature on, and its failure fails the tests that it interrupts. A `fallback` gets what none took.
   */
  static aside?: 'watcher' | 'fallback';

  /** @internal Whether a line that is given to `host` may start a run of that format. By default, of any. */
  static hosts?(guest: Format): boolean;

  /** @internal */
  readonly [SESSION]: Session = new Session(this.constructor as ParserClass);

  /** Called for each line, without its ending, colours or CI prefix. */
  abstract parseLine(line: string): LineResult;

  /** Called instead of `parseLine`, with pieces of any size, where `document` is set. */
  parseChunk?(text: string): void;

  /** @internal Shows a detected run the unclaimed lines before it, which stay unclaimed. */
  overhear?(earlier: readonly string[]): void;

  /** Called when the run is over, however it ended: record what is still pending. */
  endRun(): void {}

  // Recording

  addCase(one: Case): void {
    this[SESSION].run.addCase(one, this[SESSION].line);
  }

  /** Records a case whose details come later. Changes to what it returns count until the run or section ends. */
  draftCase(one: Case): Case {
    return this[SESSION].run.draftCase(one, this[SESSION].line);
  }

  /** Says that the drafts so far will not change, so that those who follow the log need not wait for them. */
  closeDrafts(): void {
    this[SESSION].run.closeDrafts();
  }

  addDiagnostic(diagnostic: Diagnostic): void {
    this[SESSION].run.addDiagnostic(diagnostic, this[SESSION].line);
  }

  addError(message: string, extras?: DiagnosticExtras): void {
    this.addDiagnostic({ ...extras, severity: 'error', message });
  }

  addWarning(message: string, extras?: DiagnosticExtras): void {
    this.addDiagnostic({ ...extras, severity: 'warning', message });
  }

  /** The runner's own totals, which then rule over the cases named in this section. Several calls add up. */
  addTotals(totals: Partial<Totals>): void {
    this[SESSION].run.addTotals(totals);
  }

  addTable(name: string, columns: readonly (string | Column)[], rows: Iterable<readonly Cell[]> = []): TableWriter {
    const table = this[SESSION].run.addTable(name, columns);
    for (const row of rows) table.addRow(row);
    return table;
  }

  /** `coverage`, a percentage, becomes TRPI's coverage report. */
  setProperty(key: string, value: string | number): void {
    this[SESSION].run.setProperty(key, value);
  }

  /** Adds to the time that the run took. */
  addDuration(ms: number): void {
    const { run } = this[SESSION];
    if (Number.isFinite(ms)) run.durationMs = (run.durationMs ?? 0) + ms;
  }

  addNote(note: string): void {
    this[SESSION].run.addNote(note);
  }

  addAttachment(attachment: Attachment): void {
    this[SESSION].run.addAttachment(attachment);
  }

  /** What the log says of the thing under test, such as its kernel. */
  setComponent(fields: Partial<Component>): void {
    Object.assign(this[SESSION].component, fields);
  }

  /** @internal For a tool that may or may not run tests: the kind that this run has turned out to be. */
  setKind(kind: RunKind): void {
    this[SESSION].kind = kind;
  }

  // The course of a run

  /** The end marker was seen, though more lines may follow. Returning `END_OF_RECORD` says this too. */
  markComplete(): void {
    this[SESSION].run.ended = true;
  }

  /** Results are missing, whatever follows. */
  markIncomplete(reason: string): void {
    this[SESSION].run.mark('incomplete', reason);
  }

  /** The tool's own word that it failed. */
  markFailed(reason?: string): void {
    this[SESSION].run.mark('failed', reason);
  }

  /** Another part begins (a test binary, a module) that has its own totals and needs its own end marker. */
  startSection(): void {
    this[SESSION].run.closeSection();
    this[SESSION].run.ended = false;
  }

  /** The line that matched `detect` was a false start: leave the run out, unless it has recorded something. */
  discard(): void {
    this[SESSION].discarded = true;
  }

  /**
   * @internal Hands on a line that another tool printed within this run, without this tool's prefix, and says whether
   * a run took it. Such runs are reported beside this one, which still sees every line first. Tools that take turns
   * are read apart if each has a `stream` of its own.
   */
  host(line: string, stream = ''): boolean {
    return this[SESSION].guests?.route(line, this.lineNumber, stream) ?? false;
  }

  /** @internal Whatever printed the lines given to `host` is over. The end of this run says so too. */
  endHosted(): void {
    this[SESSION].guests?.end();
  }

  /** For an input that holds several runs, such as a report: the run so far is whole, and another begins. */
  startRun(): void {
    this[SESSION].startRun();
  }

  /** Gives the current run what an earlier report says of it. Its verdict can only get worse than the stored one. */
  restoreRun(stored: StoredRun): void {
    this[SESSION].run.restore(stored);
  }

  /** The number of the line being parsed, from 1. */
  get lineNumber(): number {
    return this[SESSION].line ?? 0;
  }

  /** Whether this run, or an earlier one of the same CI step, has failed, which explains a non-zero exit. */
  get stepHasFailed(): boolean {
    return this[SESSION].stepHasFailed;
  }
}
