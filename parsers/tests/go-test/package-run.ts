/** The tests of one Go package, whether they are told as text or as events. */
import { type Case, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import { PANIC, panicEvidence, testEvidence } from './evidence.js';
import { Unfinished } from './unfinished.js';

export const STATUS: Record<string, Status> = { PASS: 'passed', FAIL: 'failed', SKIP: 'skipped' };

/** Subtests wait for their parent's result. Past this many, their output is not kept. */
const MAX_WAITING = 50_000;

const BENCHMARK = /^Benchmark\S{0,2000}$/;
const TIMEOUT = 'panic: test timed out after ';
/** `go test` itself says this of a binary that has outlived its own time-out. */
const KILLED = '*** Test killed';
const STACK = /^goroutine \d{1,12} .{0,200}\[|^runtime stack:/;
/** From Go 1.20, a timeout lists the tests that were running. */
const TIMED_OUT_TEST = /^[ \t]{1,16}(?<name>(?:Test|Fuzz|Example)\S{0,2000}) \(\d[\dhms.]{0,20}\)$/;

interface Test {
  isPaused: boolean;
  /** A top-level test that starts in the midst of another may be only that test's output, and never end. */
  isSureRoot: boolean;
  output: TextBlock | undefined;
}

interface Panic {
  text: TextBlock;
  logLine: number;
  hasStack: boolean;
  isTimeout: boolean;
  blamed: Set<string>;
}

export class PackageRun {
  readonly #parser: Parser;
  readonly #record: (one: Case) => Case | undefined;
  readonly #unfinished = new Unfinished<Test>();
  /** The top-level tests that are at work. */
  #active = 0;
  #firstTest: string | undefined;
  #current = '';
  #panic: Panic | undefined;
  /** A panic that a pass has followed: that test's output, unless the package fails for no other reason. */
  #doubtedPanic: Panic | undefined;
  /** A benchmark is announced by its bare name. */
  #benchmark: { name: string; output: TextBlock } | undefined;
  #lastFailure: Case | undefined;
  #killed: string | undefined;

  /** `record` gives back a case that may still be changed. */
  constructor(parser: Parser, record: (one: Case) => Case | undefined) {
    this.#parser = parser;
    this.#record = record;
  }

  get isBusy(): boolean {
    return this.#active > 0;
  }

  get hasStarted(): boolean {
    return this.#firstTest !== undefined;
  }

  get hasCrashed(): boolean {
    return this.#panic !== undefined && (this.#panic.hasStack || this.#panic.isTimeout);
  }

  /** Whether a line like a panic's first has come, which a test may print as well. */
  get mayHaveCrashed(): boolean {
    return this.#panic !== undefined;
  }

  isRunning(name: string): boolean {
    return this.#unfinished.has(name);
  }

  /** Whether this test can only start because the package was killed and is being run again. */
  wouldRestart(name: string): boolean {
    return this.#active > 0 && !name.includes('/') && (name === this.#firstTest || this.#unfinished.has(name));
  }

  start(name: string): void {
    this.#firstTest ??= name;
    this.#current = name;
    this.#panic = this.#doubtedPanic = undefined;
    // A benchmark that succeeds has no result.
    if (name.startsWith('Benchmark') || this.#unfinished.size >= MAX_WAITING || this.#unfinished.has(name)) return;
    const isSureRoot = this.#active === 0 && !name.includes('/');
    this.#unfinished.add(name, { isPaused: false, isSureRoot, output: undefined });
    if (isSureRoot) this.#active++;
  }

  setPaused(name: string, isPaused: boolean): void {
    if (!isPaused && name !== '') this.start(name);
    const test = this.#unfinished.get(name);
    if (!test || test.isPaused === isPaused) return;
    test.isPaused = isPaused;
    if (test.isSureRoot) this.#active += isPaused ? -1 : 1;
  }

  /** Whether a result can be real: no test ends that has not begun, unless the head of the log is missing. */
  expects(name: string): boolean {
    return this.#unfinished.has(name) || this.#active === 0 || this.#unfinished.has(rootOf(name));
  }

  finish(name: string, status: Status, durationMs: number | undefined): { one?: Case; output?: TextBlock } {
    const test = this.#unfinished.get(name);
    const output = name === this.#benchmark?.name ? this.#benchmark.output : test?.output;
    if (test) {
      this.#unfinished.delete(name);
      if (!test.isPaused && test.isSureRoot) this.#active--;
    }
    if (status === 'passed') {
      if (this.hasCrashed) this.#doubtedPanic = this.#panic;
      this.#panic = undefined;
      this.#record({ name, status, durationMs });
      return {};
    }
    const one = this.#record({ name, status, durationMs, ...(output && testEvidence(output.text)) });
    // As text, the test that panicked is named before the panic, and as events after it, ahead of its parents.
    if (status === 'failed' && (!this.#panic || !this.#lastFailure?.name.startsWith(`${name}/`)))
      this.#lastFailure = one ?? { name, status };
    return { one, output };
  }

  /** Whether the line is part of a panic. If not, it is kept for the test that printed it. */
  takeOutput(line: string, name = this.#current): boolean {
    if (!this.#panic?.hasStack && PANIC.test(line)) {
      const [logLine, isTimeout] = [this.#parser.lineNumber, line.startsWith(TIMEOUT)];
      this.#panic = { text: new TextBlock(), logLine, hasStack: false, isTimeout, blamed: new Set() };
    }
    if (line.startsWith(KILLED)) this.#killed = line.slice('*** '.length);
    if (BENCHMARK.test(line)) this.#benchmark = { name: line, output: new TextBlock() };
    else if (!this.#panic?.hasStack) {
      this.#benchmark?.output.add(line);
      const test = this.#unfinished.get(name);
      if (test) test.output ??= new TextBlock();
      test?.output?.add(line);
    }
    if (!this.#panic) return false;
    this.#panic.text.add(line);
    this.#panic.hasStack ||= STACK.test(line);
    const blamed = this.#panic.hasStack ? undefined : TIMED_OUT_TEST.exec(line)?.groups?.name;
    if (blamed && this.#panic.blamed.size < MAX_WAITING) this.#panic.blamed.add(blamed);
    return true;
  }

  /** The package has passed. A test without a result shows that a part of the log is missing. */
  pass(): void {
    const missing = [...this.#unfinished].find(([, test]) => test.isSureRoot);
    if (missing) this.#parser.markIncomplete(`${missing[0]} has no result`);
  }

  /** The package has failed. Whether a test or a panic explains it. */
  fail(): boolean {
    // Before Go 1.20, a test's event comes only after all the output that follows its result.
    if (this.#doubtedPanic?.isTimeout || !this.#lastFailure) this.#panic ??= this.#doubtedPanic;
    const text = this.#panic?.text.text ?? this.#killed;
    const panic = text === undefined ? undefined : panicEvidence(text);
    const cause = { message: panic?.message ?? 'the test binary exited during this test', location: panic?.location };
    if (panic) this.#parser.addError(panic.message, { ...panic, logLine: this.#panic?.logLine });
    const broken = this.#interrupted();
    for (const name of broken) {
      this.#record({ name, status: 'broken', details: this.#unfinished.get(name)?.output?.text, ...cause });
    }
    const last = this.#lastFailure;
    const namesTest = last && panic?.details?.includes(`.${rootOf(last.name)}`);
    if (last && namesTest && broken.length === 0) Object.assign(last, cause);
    if (broken.length > 0 || panic) this.#parser.markIncomplete('a test binary ended before its tests did');
    return panic !== undefined || broken.length > 0 || last !== undefined;
  }

  /** A subtest that has ended is not reported before its parent is, so not all that is unfinished was running. */
  #interrupted(): string[] {
    if (this.#panic && this.#panic.blamed.size > 0) return [...this.#panic.blamed];
    if (this.#active === 0 && !this.#panic) return [];
    const wasRunning = (name: string): boolean => !name.includes('/') || `${this.#current}/`.startsWith(`${name}/`);
    return [...this.#unfinished].filter(([name, test]) => !test.isPaused && wasRunning(name)).map(([name]) => name);
  }
}

export function rootOf(name: string): string {
  const slash = name.indexOf('/');
  return slash < 0 ? name : name.slice(0, slash);
}
