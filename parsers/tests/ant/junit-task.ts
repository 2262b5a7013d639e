/**
 * What Ant's junit task prints for a class. `printsummary` and a formatter each give its name and its totals.
 *
 *     Running dock.CraneTest
 *     Testsuite: dock.CraneTest
 *     Tests run: 2, Failures: 1, Errors: 0, Skipped: 0, Time elapsed: 0.145 sec
 *     Tests run: 2, Failures: 1, Errors: 0, Skipped: 0, Time elapsed: 0.145 sec
 *
 *     Testcase: lifts took 0.003 sec
 *     Testcase: swings took 0.009 sec
 *         FAILED
 *     expected:<90> but was:<45>
 */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { JavaTrace } from '../../support/runners/java-trace.js';
import { wordedCounts } from '../../support/runners/worded-counts.js';

const HEADING = /^(?<word>Running|Testsuite:) (?<name>[\w.$-]{1,500})(?: in thread \d{1,4})?$/;
const TOTALS = /^(?:Testsuite: \S{1,500} )?(?<counts>Tests run: \d{1,9}, Failures: \d{1,9}, .{1,60}), Time elapsed: /;
const OUTPUT = /^-{13} Standard (?:Output|Error) -{10}/;
const OUTPUT_END = '------------- ---------------- ---------------';
const OUTCOME = String.raw`\s{0,8}(?<word>FAILED|Caused an ERROR|SKIPPED)(?:: (?<reason>.*)|$)`;
/** The plain formatter gives the outcome a line of its own, and the brief one does not. */
const PLAIN = /^Testcase: (?<name>.{1,2000}) took (?<seconds>[\d.,]{1,20}) sec$/;
const PLAIN_OUTCOME = new RegExp(`^${OUTCOME}`);
const BRIEF = new RegExp(String.raw`^Testcase: (?<name>.{1,2000}?)(?:\((?<suite>[\w.$]{1,500})\))?:${OUTCOME}`);
const FAILED = /^(?:(?:Test|TEST) [\w.$]{1,500}|Tests) FAILED(?: \((?:crashed|timeout)\))?$/;
const DIED = /^(?:Forked Java VM exited abnormally|Timeout occurred)/;

const STATUS: Record<string, Status> = { FAILED: 'failed', 'Caused an ERROR': 'broken', SKIPPED: 'skipped' };

export class JunitTask {
  hasRun = false;

  readonly #parser: Parser;
  /** `counted` is right after totals, and `echo` is the output that `printsummary="withOutAndErr"` repeats there. */
  #state: 'running' | 'counted' | 'output' | 'echo' | 'listing' = 'running';
  #suite: string | undefined;
  /** The kind of heading that opens a class: `Running`, once one has been seen. */
  #opener: string | undefined;
  /** Classes that have no totals yet. With `threads` there are several. */
  #unfinished = 0;
  /** The latest totals. Until another class begins, later ones replace them: these were a test's output, or the same. */
  #totals: string | undefined;
  #hasDied = false;
  #open: { one: Case; trace?: JavaTrace } | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  take(text: string): void {
    if (this.#state === 'output') {
      if (text.endsWith(OUTPUT_END)) this.#state = 'listing';
      return;
    }
    const heading = HEADING.exec(text)?.groups;
    if (heading) this.#takeHeading(heading.word, heading.name);
    else if (TOTALS.test(text)) this.#takeTotals(text);
    else if (this.#state === 'running') return;
    else if (OUTPUT.test(text)) this.#state = 'output';
    else if (FAILED.test(text)) {
      this.#closeCase();
      this.#parser.markFailed();
    } else if (this.#state === 'counted') {
      if (text === 'Output:' || text === 'Error:') this.#state = 'echo';
      else if (text === '') this.#state = 'listing';
    } else this.#takeListed(text);
  }

  /** The task is over. */
  flush(): void {
    this.#closeCase();
    this.#count();
    this.#state = 'running';
    this.#opener = undefined;
    this.#unfinished = 0;
  }

  #takeHeading(word: string | undefined, name: string | undefined): void {
    this.hasRun = true;
    if (word === 'Running' || !this.#opener) this.#opener = word;
    // Ant reports a VM that has died once more, under the same name.
    const isRepeated = name === this.#suite && (this.#hasDied || this.#state === 'running');
    if (word !== this.#opener || isRepeated) return;
    this.#closeCase();
    this.#unfinished++;
    this.#suite = name;
    this.#hasDied = false;
    this.#state = 'running';
  }

  #takeTotals(text: string): void {
    this.hasRun = true;
    if (this.#state === 'echo' || (this.#state === 'counted' && text === this.#totals)) return;
    if (this.#unfinished > 0 || !this.#opener) this.#count();
    this.#unfinished = Math.max(0, this.#unfinished - 1);
    this.#totals = text;
    this.#state = 'counted';
  }

  #count(): void {
    const counts = TOTALS.exec(this.#totals ?? '')?.groups?.counts;
    this.#totals = undefined;
    if (!counts) return;
    const count = wordedCounts(counts);
    const failed = count('Failures', 'Errors');
    const skipped = count('Skipped', 'Aborted');
    // junitlauncher, which alone says `Aborted`, does not count a disabled test as run.
    const passed = count('Tests run') - failed - (counts.includes('Aborted') ? count('Aborted') : skipped);
    this.#parser.addTotals({ passed: Math.max(0, passed), failed, skipped });
  }

  #takeListed(text: string): void {
    const listed = text.startsWith('Testcase: ') ? (PLAIN.exec(text) ?? BRIEF.exec(text))?.groups : undefined;
    if (listed?.name) this.#takeCase(listed.name, listed);
    const { word, reason } = listed ?? PLAIN_OUTCOME.exec(text)?.groups ?? {};
    const open = this.#open;
    if (open && word && !open.trace) {
      Object.assign(open.one, { status: STATUS[word], message: reason });
      if (word !== 'SKIPPED') open.trace = new JavaTrace(open.one);
    } else if (!listed) {
      // An exception's message comes first, even where it has none.
      if (text !== 'null') open?.trace?.add(text);
      this.#hasDied ||= DIED.test(text);
    }
  }

  #takeCase(name: string, { suite = this.#suite, seconds }: Record<string, string | undefined>): void {
    // The plain formatter names a test twice when an assumption fails.
    if (this.#open?.one.name === name && this.#open.one.status === 'skipped') return;
    this.#closeCase();
    // A comma parts thousands if there is a point too, and is the point if not.
    const durationMs = seconds ? Number(seconds.replace(',', seconds.includes('.') ? '' : '.')) * 1000 : undefined;
    const own = name.startsWith(`${suite}:`) ? name.slice(`${suite}:`.length) : name;
    this.#open = { one: { name: own, suite, status: 'passed', durationMs, logLine: this.#parser.lineNumber } };
  }

  #closeCase(): void {
    this.#open?.trace?.end();
    if (this.#open) this.#parser.addCase(this.#open.one);
    this.#open = undefined;
  }
}
