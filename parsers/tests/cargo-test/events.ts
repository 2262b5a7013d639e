/**
 * One test binary under `--format json`, or all of them under nextest's `--message-format libtest-json`.
 *
 *     { "type": "suite", "event": "started", "test_count": 1 }
 *     { "type": "test", "event": "started", "name": "cart::total" }
 *     { "type": "test", "name": "cart::total", "event": "failed", "exec_time": 0.01, "stdout": "…" }
 *     { "type": "suite", "event": "failed", "passed": 0, "failed": 1, "ignored": 0, "measured": 0, "filtered_out": 0 }
 */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { isCount } from '../../support/document/shape.js';
import { type JsonObject, objectOf, textOf } from '../../support/figures/json-lines.js';
import { Benchmarks, evidenceOf, namingOf } from './test-output.js';

export const SUITE_STARTED = /^\{ ?"type": ?"suite", ?"event": ?"started", ?"test_count": ?"?(?<count>\d{1,9})/;
export const EVENT_IN_MIDST =
  /^\{ ?"type": ?"(?:suite", ?"event": ?"(?:ok|failed)", ?"passed"|test", ?(?:"name": ?"[^"]{1,1000}", ?)?"event": ?"(?:ok|failed)")/;
/** Uncaptured output that lacks a newline may stand before an event. */
const EVENT = /\{ ?"type": ?"(?:suite|test|bench)",/;
/** nextest puts the crate and the binary before a name, and the number of attempts after it. */
const NEXTEST_NAME = /^(?<binary>[\w:/-]{1,400})\$(?<path>[^#]{1,4000})(?:#(?<attempts>\d{1,9}))?$/;

const STATUS = new Map<unknown, Status>([
  ['ok', 'passed'],
  ['failed', 'failed'],
  ['ignored', 'skipped'],
  ['allowed_failure', 'skipped'],
]);

/** Tests that have started and not ended. Later ones are not named if they never end. */
const MAX_RUNNING = 10_000;

function eventOf(line: string): JsonObject | undefined {
  const at = line.search(EVENT);
  try {
    return at < 0 ? undefined : objectOf(JSON.parse(line.slice(at)));
  } catch {
    return undefined;
  }
}

export class LibtestEvents {
  binary: string | undefined;
  readonly planned: number | undefined;
  state: 'running' | 'ended' | 'killed' = 'running';
  /** Its binaries interleave, and its totals come early and count a test twice, so its cases are counted. */
  isNextest = false;

  readonly #parser: Parser;
  readonly #benchmarks: Benchmarks;
  readonly #running = new Set<string>();

  constructor(parser: Parser, binary: string | undefined, planned: number | undefined) {
    this.#parser = parser;
    this.#benchmarks = new Benchmarks(parser);
    this.binary = binary;
    this.planned = planned;
  }

  take(line: string): void {
    const event = eventOf(line);
    if (!event) return;
    const name = textOf(event.name);
    this.isNextest ||= line.startsWith('{"') && (name.includes('$') || event.event === 'started');
    if (event.type === 'suite') this.#takeTotals(event);
    else if (event.event === 'started') {
      if (this.#running.size < MAX_RUNNING) this.#running.add(name);
    } else this.#takeResult(name, event);
  }

  flush(): void {}

  /** The binary has died. Which test killed it is known only if no other was running. */
  crash(message: string): void {
    const [path, other] = this.#running;
    if (path && !other) this.#parser.addCase({ ...namingOf(path, this.binary), status: 'broken', message });
    this.#parser.markIncomplete('a test binary ended before its tests did');
  }

  #takeResult(name: string, event: JsonObject): void {
    const status = event.type === 'bench' ? 'passed' : STATUS.get(event.event);
    if (!status) return;
    const { binary, path = name, attempts } = (this.isNextest ? NEXTEST_NAME.exec(name)?.groups : undefined) ?? {};
    const hasStarted = this.#running.delete(binary ? `${binary}$${path}` : name);
    // A result without a start is a test's own output.
    if (!hasStarted && !this.isNextest && this.planned !== undefined && this.#running.size < MAX_RUNNING) return;
    const evidence: Partial<Case> = status === 'failed' ? evidenceOf(path, textOf(event.stdout)) : {};
    this.#parser.addCase({
      ...namingOf(path, binary ?? this.binary),
      status,
      durationMs: Number.parseFloat(textOf(event.exec_time)) * 1000,
      retries: Number(attempts ?? 1) - 1,
      ...evidence,
      message: textOf(event.message ?? event.reason) || evidence.message,
    });
    if (event.type === 'bench') this.#benchmarks.add(path, textOf(event.median), textOf(event.deviation));
  }

  #takeTotals({ event, passed, failed, ignored, measured, exec_time }: JsonObject): void {
    if (!isCount(passed) || !isCount(failed) || !isCount(ignored)) return;
    const totals = { passed: passed + (isCount(measured) ? measured : 0), failed, skipped: ignored };
    // Only a run that stops at its first failure falls short of its plan.
    const fitsPlan = this.planned === undefined || totals.passed + failed + ignored === this.planned;
    if (this.isNextest ? this.#running.size > 0 : !fitsPlan && (failed === 0 || this.#running.size > 0)) return;
    if (!this.isNextest) this.#parser.addTotals(totals);
    this.#parser.addDuration(Number.parseFloat(textOf(exec_time)) * 1000);
    if (event === 'failed') this.#parser.markFailed();
    this.#parser.markComplete();
    this.state = 'ended';
  }
}
