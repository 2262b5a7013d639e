/**
 * The text of `go test`, which names a package only after its tests.
 *
 *     === RUN   TestTotal
 *         cart_test.go:12: total is 4, want 5
 *     --- FAIL: TestTotal (0.01s)
 *     FAIL
 *     FAIL	example.com/shop/cart	0.012s
 */
import { type Case, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import type { GoBuild } from './build.js';
import { testEvidence } from './evidence.js';
import type { GoFailures } from './failures.js';
import type { GoFigures } from './figures.js';
import { GinkgoSuite } from './ginkgo-suite.js';
import { PackageRun, rootOf, STATUS } from './package-run.js';

export const PACKAGE_RESULT =
  /^(?<word>ok(?=[ \t]{2})|FAIL|\?)[ \t]{1,12}(?<name>\S{1,500})[ \t]{1,12}(?:(?<seconds>\d{1,9}\.\d{1,3})s(?![^ \t])|\(cached\)|\[(?<why>no test files|build failed|setup failed)\])/;
const EVENT = /^=== (?<word>RUN|PAUSE|CONT|NAME)(?: {1,4}(?<name>\S{1,4000})| {0,4})$/;
const RESULT = /^--- (?<word>PASS|FAIL|SKIP): (?<name>\S{1,4000})(?: \((?<seconds>-?[\d.]{1,20})(?:s| seconds)\)|$)/;
/** Without `-v`, nothing announces the test whose result follows output that lacked a newline. */
const GLUED_FAILURE = /^--- FAIL: (?:Test|Example|Fuzz|Benchmark)\S{0,2000} \([\d.]{1,20}(?:s| seconds)\)$/;
const LOG_INDENT = /^(?: {4}|\t)/;
const PREAMBLE = /^(?:goos|goarch): \w{1,20}$/;
const SEED = /^-test\.shuffle (?<seed>\d{1,20})$/;

/** Cases that wait for the name of their package. The oldest of a larger package go without. */
const MAX_UNPLACED = 10_000;

export type Taken = 'taken' | 'not ours' | 'last';

/** As `lastIndexOf`, which V8 makes several times slower than a search from the front. */
function lastMark(line: string, mark: string): number {
  const first = line.indexOf(mark);
  return first < 0 || !line.includes(mark, first + 1) ? first : line.lastIndexOf(mark);
}

export function endsInFailure(line: string): boolean {
  const at = lastMark(line, '--- FAIL: ');
  return at > 0 && GLUED_FAILURE.test(line.slice(at));
}

export class GoText {
  hasEndedOne = false;
  /** Whether a FAIL has come, alone or with a package's name. */
  saidFail = false;

  readonly #parser: Parser;
  readonly #build: GoBuild;
  readonly #figures: GoFigures;
  readonly #failures: GoFailures;
  readonly #ginkgo: GinkgoSuite;
  #run: PackageRun;
  /** The number of gotestsum's retry that is running, or 0. */
  #retry = 0;
  /** `verdict` is after a lone PASS or FAIL, which is all that a test binary prints when it is run by itself. */
  #state: 'between' | 'testing' | 'verdict' = 'between';
  #unplaced: Case[] = [];
  /** The last top-level test to end, whose subtests follow. */
  #root: string | undefined;
  /** Without `-v`, and before Go 1.14, a test's log follows its result. */
  #ended: { one: Case; output: TextBlock } | undefined;
  /** A package's FAIL in the midst of a test: real if the test exited, and its output if the test goes on. */
  #suspect: (() => void) | undefined;
  #followsOurs = false;
  #hasRunOne = false;
  #isVerbose = false;

  constructor(parser: Parser, build: GoBuild, figures: GoFigures, failures: GoFailures) {
    this.#parser = parser;
    this.#build = build;
    this.#figures = figures;
    this.#failures = failures;
    this.#ginkgo = new GinkgoSuite(parser);
    this.#run = this.#newRun();
  }

  get isOpen(): boolean {
    return this.#state === 'testing';
  }

  get hidesPasses(): boolean {
    return this.#hasRunOne && !this.#isVerbose;
  }

  take(line: string): Taken {
    const taken = this.#takeTestLine(line) ?? this.#takePackageLine(line) ?? this.#takeOther(line);
    this.#followsOurs = taken !== 'not ours';
    return taken;
  }

  /** The log ends here. */
  flush(): void {
    this.#suspect?.();
    this.#explainEnded();
    if (this.#run.hasCrashed) this.#run.fail();
  }

  /** gotestsum has summed up an attempt. */
  beginRetry(retry: number): void {
    this.flush();
    this.#retry = retry;
    this.#reset();
  }

  #reset(): void {
    this.#unplaced = [];
    this.#run = this.#newRun();
    this.#root = this.#suspect = undefined;
    this.#state = 'between';
  }

  #newRun(): PackageRun {
    return new PackageRun(this.#parser, (one) => {
      if (this.#ginkgo.isRepeatedBy(one)) return undefined;
      if (this.#retry > 0 && this.#failures.mayRetry(one.name)) {
        const [only, other] = this.#failures.namesakes(one.name);
        if (only && !other && one.status === 'failed') only.failedRetry = this.#retry;
        return undefined;
      }
      const draft = this.#failures.draft(one);
      if (this.#unplaced.push(draft) > 2 * MAX_UNPLACED) this.#unplaced = this.#unplaced.slice(-MAX_UNPLACED);
      return draft;
    });
  }

  /** Either kind of line may follow output that lacked a newline. */
  #takeTestLine(line: string): Taken | undefined {
    const eventAt = lastMark(line, '=== ');
    const event = eventAt === 0 || (eventAt > 0 && /^\S/.test(line)) ? EVENT.exec(line.slice(eventAt))?.groups : null;
    if (event) return this.#takeEvent(event.word, event.name ?? '');
    const at = lastMark(line, '--- ');
    const result = at < 0 ? undefined : RESULT.exec(line.slice(at))?.groups;
    if (!result?.name || !this.#isResult(result.name, line, line.slice(0, at))) return undefined;
    const { name, word = '', seconds } = result;
    this.#explainEnded();
    if (this.#run.isRunning(name)) this.#suspect = undefined;
    this.#state = 'testing';
    if (at === 0 || !name.includes('/')) this.#root = rootOf(name);
    const { one, output } = this.#run.finish(name, STATUS[word] as Status, Number(seconds) * 1000);
    this.#ended = one && { one, output: output ?? new TextBlock() };
    return 'taken';
  }

  #isResult(name: string, line: string, before: string): boolean {
    if (this.#run.isRunning(name)) return true;
    if (before === '') return this.#run.expects(name);
    // What a test logs is indented as its subtests are.
    if (before.trim() !== '') {
      if (this.#run.hasStarted) return false;
      return this.#state === 'testing' ? !LOG_INDENT.test(before) : endsInFailure(line);
    }
    return name.includes('/') && (this.#root ?? rootOf(name)) === rootOf(name);
  }

  #takeEvent(word: string | undefined, name: string): Taken {
    if (word === 'RUN') {
      this.#suspect?.();
      if (this.#run.wouldRestart(name)) return 'not ours';
      if (this.#state === 'verdict') this.#run = this.#newRun();
      this.#run.start(name);
    } else this.#run.setPaused(name, word === 'PAUSE');
    this.#explainEnded();
    this.#isVerbose = true;
    this.#state = 'testing';
    return 'taken';
  }

  #takePackageLine(line: string): Taken | undefined {
    if (line === 'PASS' || line === 'FAIL') return this.#takeVerdict(line === 'FAIL');
    const result = PACKAGE_RESULT.exec(line)?.groups;
    if (!result) return undefined;
    if (this.#run.isBusy && this.#state === 'testing' && !this.#suspect && !this.#run.hasCrashed) {
      if (result.word !== 'FAIL') return undefined;
      this.#suspect = () => this.#closePackage(line, result);
    } else {
      this.#suspect?.();
      this.#closePackage(line, result);
    }
    return 'taken';
  }

  #takeVerdict(hasFailed: boolean): Taken | undefined {
    if (hasFailed && this.#followsOurs) this.#suspect?.();
    if (this.#state === 'between') {
      // After the packages, `go test` says once more that one has failed.
      if (!hasFailed || !this.#followsOurs) return undefined;
      this.saidFail = true;
      // Unless no test is named, and so it may as well be the first line of the next package.
      return this.#build.hasNameless ? 'taken' : 'last';
    }
    if (this.#run.isBusy) return undefined;
    this.#explainEnded();
    if (hasFailed) this.saidFail = true;
    else this.#run.pass();
    this.#state = 'verdict';
    this.hasEndedOne = true;
    return 'taken';
  }

  #closePackage(line: string, { word, name = '', seconds, why }: Record<string, string | undefined>): void {
    this.#explainEnded();
    this.#build.flush();
    if (word === 'FAIL' && (why || !(this.#run.fail() || this.#retry > 0))) this.#build.failPackage(name, '', !!why);
    if (word === 'FAIL') this.saidFail = true;
    if (!why && !line.includes('[no tests')) this.#hasRunOne = true;
    // A failure is kept to the end of the run, and a slice would keep a whole chunk of the log with it.
    const suite = structuredClone(name);
    for (const draft of this.#unplaced) draft.suite = suite;
    this.#failures.closeDrafts();
    this.#parser.addDuration(Number(seconds) * 1000);
    this.#figures.takeCoverage(name, line);
    this.#reset();
    this.hasEndedOne = true;
  }

  #takeOther(line: string): Taken {
    if (this.#figures.takeBenchmark(line) || PREAMBLE.test(line)) {
      this.#state = 'testing';
      return 'taken';
    }
    const seed = this.#state === 'between' ? SEED.exec(line)?.groups?.seed : undefined;
    if (seed) this.#parser.setProperty('seed', seed);
    if (seed || (this.#state === 'between' && this.#build.take(line))) return 'taken';
    if (this.#run.isBusy) this.#ginkgo.take(line);
    const inPanic = this.#run.takeOutput(line);
    if (!inPanic && !line.startsWith('exit status ')) this.#ended?.output.add(line);
    return this.#state === 'testing' && !this.#suspect ? 'taken' : 'not ours';
  }

  #explainEnded(): void {
    if (!this.#ended) return;
    Object.assign(this.#ended.one, testEvidence(this.#ended.output.text));
    this.#ended = undefined;
  }
}
