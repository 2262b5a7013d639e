/**
 * The tests of Gradle's tasks. Only a task with failures prints totals; the others count the cases that they name.
 *
 *     ShelfTest > holds() FAILED
 *         java.lang.AssertionError at ShelfTest.java:12
 *
 *     4 tests completed, 1 failed, 1 skipped
 */
import type { Case, Parser } from '../../../src/api/index.js';
import { JavaTrace } from '../../support/runners/java-trace.js';
import { nameBeforeOutput, nameOf, type TestName } from './names.js';

export const TOTALS =
  /^(?<completed>\d{1,9}) tests? completed, (?<failed>\d{1,9}) failed(?:, (?<skipped>\d{1,9}) skipped)?$/;
const EVENT = /(?:^| )(?<word>PASSED|FAILED|SKIPPED)$/;
/** The output of tests follows. */
const TEST_OUTPUT = /^Gradle Test Executor \d| STANDARD_(?:OUT|ERROR)$/;

/** Failures that a retry can still turn into passes. */
const MAX_REMEMBERED = 10_000;

type Outcome = 'passed' | 'failed' | 'skipped';
type Counts = Record<Outcome, number>;
type Task = { named: Counts; stated?: Counts };
/** A failed test, and the later results under its name: retries, or namesakes. */
type Failure = { task: Task; first: Case; later: Case[] };

export class TestTasks {
  /** The task whose output is being read. In a parallel build, tasks take turns. */
  current = '';
  readonly #parser: Parser;
  readonly #tasks = new Map<string, Task>();
  readonly #failures = new Map<string, Failure>();
  #remembered = 0;
  #trace: JavaTrace | undefined;
  /** A test whose result has not come on its own line. */
  #awaited: TestName | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  get hasFailures(): boolean {
    return [...this.#tasks.values()].some(({ named, stated }) => (stated ?? named).failed > 0);
  }

  /** Whether any task has shown itself to run tests. */
  get hasBegun(): boolean {
    return this.#tasks.size > 0;
  }

  /** Whether the current task has. */
  get isTesting(): boolean {
    return this.#tasks.has(this.current);
  }

  /** Whether the log shows how many of that task's tests passed. */
  isCounted(path: string): boolean {
    const task = this.#tasks.get(path);
    return task !== undefined && (task.stated !== undefined || task.named.passed > 0);
  }

  /** Whether the line tells of tests. */
  take(line: string): boolean {
    if (this.#awaited && line[0] === ' ' && line.length <= ' SKIPPED'.length && this.#takeEvent(line)) return true;
    if (line === '' || line[0] === ' ' || line[0] === '\t') {
      this.#trace?.add(line.startsWith('    ') ? line.slice(4) : line);
      return this.#trace !== undefined;
    }
    this.endTrace();
    if (this.#takeEvent(line) || this.#takeTotals(line)) return true;
    if (TEST_OUTPUT.test(line)) this.#task();
    if (line.includes(' > ')) this.#awaited = nameBeforeOutput(line) ?? this.#awaited;
    return false;
  }

  endTrace(): void {
    this.#trace?.end();
    this.#trace = undefined;
  }

  end(buildSucceeded: boolean): void {
    this.endTrace();
    for (const { task, first, later } of this.#failures.values()) {
      if (buildSucceeded && later.at(-1)?.status === 'passed') {
        Object.assign(first, { status: 'passed', retries: later.length });
        const counts = task.stated ?? task.named;
        counts.failed = Math.max(0, counts.failed - later.length);
      } else for (const one of later) this.#parser.addCase(one);
    }
    for (const { named, stated } of this.#tasks.values()) this.#parser.addTotals(stated ?? named);
  }

  #task(): Task {
    const task = this.#tasks.get(this.current) ?? { named: { passed: 0, failed: 0, skipped: 0 } };
    this.#tasks.set(this.current, task);
    return task;
  }

  #takeEvent(line: string): boolean {
    const event = line.endsWith('ED') ? EVENT.exec(line) : null;
    const test = event && (event.index === 0 ? this.#awaited : nameOf(line.slice(0, event.index)));
    if (!test) return false;
    this.#awaited = undefined;
    this.endTrace();
    const status = event.groups?.word?.toLowerCase() as Outcome;
    const task = this.#task();
    task.named[status]++;
    const one = this.#record({ ...test, status, logLine: this.#parser.lineNumber }, task);
    if (status === 'failed') this.#trace = new JavaTrace(one);
    return true;
  }

  #record(one: Case, task: Task): Case {
    const key = `${this.current} ${one.suite} ${one.name}`;
    const hasRoom = this.#remembered < MAX_REMEMBERED;
    const earlier = hasRoom ? this.#failures.get(key) : undefined;
    if (!earlier && one.status !== 'failed') {
      this.#parser.addCase(one);
      return one;
    }
    this.#remembered++;
    if (earlier) {
      earlier.later.push(one);
      return one;
    }
    const first = this.#parser.draftCase(one);
    if (hasRoom) this.#failures.set(key, { task, first, later: [] });
    return first;
  }

  #takeTotals(line: string): boolean {
    const groups = TOTALS.exec(line)?.groups;
    if (!groups) return false;
    const failed = Number(groups.failed);
    const skipped = Number(groups.skipped ?? 0);
    const passed = Math.max(0, Number(groups.completed) - failed - skipped);
    const task = this.#ownerOfTotals(failed);
    const { stated } = task;
    task.stated = {
      passed: passed + (stated?.passed ?? 0),
      failed: failed + (stated?.failed ?? 0),
      skipped: skipped + (stated?.skipped ?? 0),
    };
    return true;
  }

  /** Totals go to stderr, and so may stand under another task's heading. */
  #ownerOfTotals(failed: number): Task {
    const fits = (task: Task): boolean => !task.stated && task.named.failed === failed;
    const current = this.#task();
    return fits(current) ? current : ([...this.#tasks.values()].find(fits) ?? current);
  }
}
