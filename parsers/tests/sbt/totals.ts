/**
 * The totals of each project in an sbt command. Where several frameworks are installed, sbt heads each one's summary
 * with its name, and then counts the tests of all of them again.
 *
 *     [info] ScalaTest
 *     [info] Run completed in 649 milliseconds.
 *     [info] Suites: completed 1, aborted 0
 *     [info] Tests: succeeded 1, failed 0, canceled 0, ignored 0, pending 0
 *     [info] Passed: Total 3, Failed 0, Errors 0, Passed 3
 */
import type { Parser, Totals } from '../../../src/api/index.js';
import { wordedTotals } from '../../support/runners/worded-counts.js';

const HEADING = /^(?:ScalaTest|utest|ZIO Test)$/;
const SUITES = /^Suites: completed \d{1,9}, aborted (?<aborted>\d{1,9})/;
const SCALATEST = /^Tests: (?<counts>succeeded \d{1,9}, failed \d.{0,100})$/;
const UTEST = /^(?<counts>Tests: \d{1,9}, Passed: \d{1,9}, Failed: \d{1,9})$/;
const ZIO = /^(?<counts>\d{1,9} tests passed\. \d{1,9} tests failed\. \d{1,9} tests ignored)\.$/;
const SBT = /^(?:Passed|Failed|Error): (?:: )?(?<counts>Total \d{1,9}, Failed \d.{0,200})$/;

const WORDS = {
  passed: ['succeeded', 'passed', 'tests passed'],
  failed: ['failed', 'errors', 'tests failed'],
  skipped: ['canceled', 'ignored', 'pending', 'skipped', 'tests ignored'],
};
/** Between ScalaTest's counts and sbt's: `*** 1 SUITE ABORTED ***` and `*** 1 TEST FAILED ***`. */
const NEAR = 3;
/** Projects are tested at once, and their summaries may be mingled. */
const MAX_WAITING = 100;

export class ProjectTotals {
  hasAny = false;

  readonly #parser: Parser;
  /** Frameworks' totals that sbt's may yet repeat. */
  #waiting: { totals: Totals; isHeaded: boolean; at: number }[] = [];
  #headings = 0;
  #lines = 0;
  /** ScalaTest's counts of tests are its own only after its count of suites. */
  #awaited = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  take(text: string, level: string | undefined): boolean {
    this.#lines++;
    const aborted = SUITES.exec(text)?.groups?.aborted;
    const zio = ZIO.exec(text)?.groups?.counts?.replaceAll('.', ',');
    if (zio) this.#wait(zio);
    else if (!level) return false;
    else if (HEADING.test(text)) this.#headings++;
    else if (aborted) {
      this.#awaited++;
      if (aborted !== '0') this.#parser.markFailed();
    } else return this.#takeCounts(text);
    return true;
  }

  flush(): void {
    for (const { totals } of this.#waiting) this.#parser.addTotals(totals);
    this.#waiting = [];
    this.#headings = this.#awaited = 0;
  }

  #takeCounts(text: string): boolean {
    const own = this.#awaited > 0 ? SCALATEST.exec(text) : null;
    if (own) this.#awaited--;
    const framework = (own ?? UTEST.exec(text))?.groups?.counts;
    const all = SBT.exec(text)?.groups?.counts;
    if (framework) this.#wait(framework);
    else if (all) this.#replace(wordedTotals(all, WORDS));
    return Boolean(framework ?? all);
  }

  #wait(counts: string): void {
    if (this.#waiting.length === MAX_WAITING) this.flush();
    const isHeaded = this.#headings > 0;
    if (isHeaded) this.#headings--;
    this.#waiting.push({ totals: wordedTotals(counts, WORDS), isHeaded, at: this.#lines });
    this.hasAny = true;
  }

  /** sbt's totals replace those of the frameworks that they have room for, the latest first. */
  #replace(all: Totals): void {
    let { passed, failed } = all;
    for (const one of [...this.#waiting].reverse()) {
      const isNear = this.#lines - one.at <= NEAR;
      if (!(one.isHeaded || isNear) || one.totals.passed > passed || one.totals.failed > failed) continue;
      passed -= one.totals.passed;
      failed -= one.totals.failed;
      this.#waiting.splice(this.#waiting.indexOf(one), 1);
    }
    this.#parser.addTotals(all);
    this.hasAny = true;
  }
}
