/**
 * ltp-pan, which runltp starts: its blocks of output, and the lines of its log.
 *
 *     <<<test_start>>>
 *     tag=dup04 stime=1700000000
 *     <<<test_output>>>
 *     <<<execution_status>>>
 *     duration=1 termination_type=exited termination_id=0 corefile=no
 *     <<<test_end>>>
 *
 *     tag=dup04 stime=1700000000 dur=1 exit=exited stat=0 core=no cu=0 cs=0
 */
import type { Case, Status } from '../../../src/api/index.js';
import { TestOutput } from './output.js';

export const BLOCK_START = /^<<<test_start>>>/;
export const LOG_ENTRY =
  /^tag=(?<tag>\S{1,300}) stime=\d{1,12} dur=(?<seconds>\d{1,9}) exit=(?<how>\w{1,20}) stat=(?<id>\d{1,9}) core=/;
export const TERMINATION =
  /^duration=(?<seconds>\d{1,9}) termination_type=(?<how>\w{1,20}) termination_id=(?<id>\d{1,9}) /;
const TAG = /^tag=(?<tag>\S{1,300}) stime=/;
const NOT_STARTED = /^initiation_status="(?!ok")(?<reason>.*)"/;

/** A test exits with a mask of the results that it has printed. */
const TBROK = 2;
const TWARN = 4;
const TCONF = 32;

export function statusOfExit(code: number): Status {
  if (code === 0) return 'passed';
  if (code === TCONF) return 'skipped';
  return (code & ~(TWARN | TCONF)) === TBROK ? 'broken' : 'failed';
}

/** From the groups of `TERMINATION` or `LOG_ENTRY`. */
export function caseOfTermination(name: string, { seconds, how, id }: Record<string, string>): Case {
  const durationMs = Number(seconds) * 1000;
  if (how !== 'exited') {
    const message = how === 'signaled' ? `killed by signal ${id}` : undefined;
    return { name, status: 'broken', rawStatus: how, durationMs, message };
  }
  const status = statusOfExit(Number(id));
  return { name, status, durationMs, message: id === '0' || status === 'skipped' ? undefined : `exit code ${id}` };
}

/** One block, up to the line that says how its test ended. */
export class PanBlock {
  tag: string | undefined;
  readonly output = new TestOutput();
  #state: 'head' | 'output' | 'status' = 'head';
  #notStarted: string | undefined;

  /** Gives the case at that line. */
  take(line: string): Case | undefined {
    // A test's last line may lack its newline.
    if (line.trimEnd().endsWith('<<<execution_status>>>')) this.#state = 'status';
    else if (line.startsWith('<<<test_output>>>')) this.#state = 'output';
    else if (this.#state === 'output') this.output.add(line);
    else return this.#takeField(line);
    return undefined;
  }

  #takeField(line: string): Case | undefined {
    this.tag ??= TAG.exec(line)?.groups?.tag;
    this.#notStarted ??= NOT_STARTED.exec(line)?.groups?.reason;
    const termination = TERMINATION.exec(line)?.groups;
    if (!termination) return undefined;
    const one = caseOfTermination(this.tag ?? this.output.program ?? 'unnamed test', termination);
    return this.output.explain(this.#notStarted ? { ...one, status: 'broken', message: this.#notStarted } : one);
  }
}
