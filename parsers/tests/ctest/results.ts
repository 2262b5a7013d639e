/** The cases of a ctest run, each known by its number. */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { NativeOutput } from '../../support/runners/native-output.js';
import { parseDuration } from '../../support/text/duration.js';

const SECONDS = /(?<seconds>\d{1,9}[.,]\d\d) sec$/;

/** Tests that did not pass, which the closing lists repeat. */
const MAX_REMEMBERED = 100_000;

function statusOf(word: string): Status {
  if (word === 'Passed') return 'passed';
  if (word === 'Skipped') return 'skipped';
  return word === 'Failed' ? 'failed' : 'broken';
}

/** From `***Failed  Required regular expression not found.    0.01 sec`, or `Subprocess aborted***Exception:`. */
export function resultOf(tail: string): Pick<Case, 'status' | 'rawStatus' | 'message' | 'durationMs'> {
  const time = SECONDS.exec(tail.slice(-20));
  const text = tail.slice(0, tail.length - (time?.[0].length ?? 0)).trim();
  const [before = '', after = before] = text.split('***');
  const word = /^(?:Not Run|Failed to start|Exit code|\w{1,20})/.exec(after)?.[0] ?? '';
  const status = statusOf(word);
  const reason = before === after ? before : `${before} ${after}`;
  return {
    status,
    rawStatus: status === 'broken' ? word : undefined,
    message: reason.trim() === word && status !== 'broken' ? undefined : reason.trim().replace(/ {2,200}/g, ' '),
    durationMs: parseDuration(time?.[0]),
  };
}

export class Results {
  readonly #parser: Parser;
  readonly #notPassed = new Map<string, Case | undefined>();
  /** The last result, if it is a failure, whose output may follow. */
  #failed: { draft: Case; output: NativeOutput } | undefined;
  #skipped = 0;
  #disabled = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  get isInFailure(): boolean {
    return this.#failed !== undefined;
  }

  get notPassed(): number {
    return this.#notPassed.size;
  }

  record(id: string, one: Case, isNumbered: boolean, output = new NativeOutput()): void {
    const earlier = this.#notPassed.get(id);
    if (earlier) {
      Object.assign(earlier, one, { retries: (earlier.retries ?? 0) + 1 });
      if (one.status !== 'passed') this.#failed = { draft: earlier, output };
    } else if (one.status === 'passed') {
      if (isNumbered) this.#parser.addCase(one);
    } else if (one.status === 'skipped') this.#skip(id, one);
    else {
      this.#failed = { draft: this.#parser.draftCase(one), output };
      this.#remember(id, this.#failed.draft);
    }
  }

  #skip(id: string, one: Case): void {
    this.#skipped++;
    this.#remember(id, undefined);
    this.#parser.addCase(one);
  }

  /** ctest's totals leave disabled tests out. */
  leaveOut(id: string): void {
    this.#disabled++;
    this.#remember(id, undefined);
  }

  #remember(id: string, draft: Case | undefined): void {
    if (this.#notPassed.size < MAX_REMEMBERED) this.#notPassed.set(id, draft);
  }

  /** A line after a failure's result. A reason of several lines pushes the time to the last of them. */
  takeOutput(line: string): void {
    if (!this.#failed) return;
    const { draft, output } = this.#failed;
    const time = draft.durationMs === undefined ? SECONDS.exec(line.slice(-20)) : null;
    if (!time) output.add(line);
    else {
      draft.durationMs = parseDuration(time[0]);
      if (line.startsWith(']')) draft.message += ']';
    }
  }

  endOutput(): void {
    if (this.#failed) Object.assign(this.#failed.draft, this.#failed.output.evidence(this.#failed.draft.message));
    this.#failed = undefined;
  }

  takeListed(id: string, name: string, word: string): void {
    if (this.#notPassed.has(id) || this.#notPassed.size >= MAX_REMEMBERED) return;
    const status = statusOf(word);
    if (word === 'Disabled') this.leaveOut(id);
    else if (status === 'skipped') this.#skip(id, { name, status });
    else this.#parser.addCase({ name, status, rawStatus: status === 'broken' ? word : undefined });
  }

  /** ctest's totals count a skipped test as passed. */
  end(totals: { total: number; failed: number } | undefined): void {
    this.endOutput();
    if (this.#disabled > 0) this.#parser.setProperty('disabled', this.#disabled);
    if (!totals) return;
    const { total, failed } = totals;
    this.#parser.addTotals({ passed: Math.max(0, total - failed - this.#skipped), failed, skipped: this.#skipped });
  }
}
