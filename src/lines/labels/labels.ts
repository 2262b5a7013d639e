import { isWithin, subchannel } from '../channel.js';
import type { Signal } from '../clean.js';
import type { StartsRun } from '../margin.js';
import { Names } from '../prefixes/names.js';
import type { LineSink } from '../sink.js';
import { type Candidate, Candidates } from './candidates.js';
import { Exits } from './exits.js';
import { disguised, hasLevel, isComplaint, isPlainWord, type Label, labelOf } from './label.js';
import { SCRIPT_STARTS } from './workspaces.js';

/** Lines within which a label has to come again. Those of other packages may stand between. */
const REPEATS_WITHIN = 200;
/** Labels on one line: a time, a parallel branch, a package and a command of its script. */
const MAX_LABELS = 4;
const NONE: readonly string[] = [];

/** What one line shows of its label. */
type Proof =
  | 'none'
  /** It is part of a format. */
  | 'owned'
  /** It hides the start of a run. */
  | 'start'
  /** There is no waiting for a repeat: a script begins, or a run would, with the label in the name of a file. */
  | 'sure';

/**
 * Learns the labels of one log, and gives each a channel. Until it is learnt, a label's lines pass on whole, and are
 * kept. It is learnt when it repeats, and what stands behind it starts a run, outside of any run that is under way.
 */
export class Labels implements LineSink {
  readonly #startsRun: StartsRun;
  readonly #sink: LineSink;
  readonly #exits: Exits;
  /** By their channels. */
  readonly #learnt = new Names();
  readonly #candidates = new Candidates();
  /** The channels whose last line a run took. */
  readonly #inRun = new Names();
  /** With `--format`, a run takes lines from the first on, which shows nothing until a signature has come. */
  #runs: 'unknown' | 'forced' | 'detected' = 'unknown';
  /** Set while a tool's line is read that the CI system has marked. It may have a label like any other. */
  #mark: { signal: Signal; number: number } | undefined;

  constructor(startsRun: StartsRun, sink: LineSink) {
    this.#startsRun = startsRun;
    this.#sink = sink;
    this.#exits = new Exits(sink);
  }

  /** Whether the lines of the log's own channel need no look, unless the run turns one down. */
  get isInRun(): boolean {
    return this.#learnt.size === 0 && this.#inRun.has('');
  }

  /** While `isInRun`, lines up to this one have gone to the sink directly. */
  passed(chars: number, number: number): void {
    this.#candidates.age(chars, number);
  }

  /** The sink has turned down the last of those. */
  turnedDown(text: string, number: number): void {
    this.#leaveRun(text, number, '');
    this.#readLabel(text, number, '', MAX_LABELS, 'turned down');
  }

  line(text: string, number: number, channel: string): void {
    this.#candidates.age(text.length, number);
    this.#read(text, number, channel, MAX_LABELS);
  }

  signal(signal: Signal, text: string, number: number, channel: string): void {
    if (signal === 'marked-error' || signal === 'action-error') {
      this.#mark = { signal, number };
      this.line(text, number, channel);
      this.#mark = undefined;
      return;
    }
    this.#forget(channel);
    this.#sink.signal(signal, text, number, channel);
  }

  #read(line: string, number: number, channel: string, room: number): void {
    if (this.#inRun.size === 0 || !this.#inRun.has(channel)) this.#readLabel(line, number, channel, room, 'none');
    else if (this.#learnt.size > 0) this.#readLabel(line, number, channel, room, 'under way');
    else if (!this.#offer(line, number, channel)) this.#readLabel(line, number, channel, room, 'turned down');
  }

  /** `run` is the one that took the channel's last line. */
  #readLabel(
    line: string,
    number: number,
    channel: string,
    room: number,
    run: 'none' | 'under way' | 'turned down',
  ): void {
    const label = room > 0 ? labelOf(line) : undefined;
    if (!label) {
      if (run !== 'turned down') this.#offer(line, number, channel);
      return;
    }
    const inner = subchannel(channel, label.name);
    if (!this.#learnt.has(inner)) {
      if (run === 'under way' && this.#offer(line, number, channel)) return;
      const candidate = this.#candidates.of(inner);
      const proof = this.#proofOf(label, line, candidate);
      if (proof !== 'sure' && run === 'none' && this.#offer(line, number, channel)) return;
      if (proof === 'owned') return;
      if (proof === 'start') candidate.startsAt = number;
      if (proof !== 'sure' && !this.#repeats(candidate, number)) {
        candidate.lines.push(label.rest);
        candidate.numbers.push(number);
        this.#exits.suspect(label, line, number, channel);
        return;
      }
      this.#learn(inner, candidate, room);
      this.#exits.confirm(label, channel);
    }
    if (!this.#exits.ends(label, line, number, inner)) this.#read(label.rest, number, inner, room - 1);
  }

  /** Whether a run took the line. */
  #offer(line: string, number: number, channel: string): boolean {
    if (this.#mark?.number === number) {
      this.#sink.signal(this.#mark.signal, line, number, channel);
      return this.#inRun.has(channel);
    }
    const taken = this.#sink.line(line, number, channel) === true;
    if (this.#runs === 'unknown' && !taken) this.#runs = 'detected';
    else if (this.#runs !== 'detected') this.#runs = this.#startsRun(line, NONE) ? 'detected' : 'forced';
    if (taken && this.#runs === 'detected') {
      this.#inRun.learn(channel);
      return true;
    }
    this.#leaveRun(line, number, channel);
    return false;
  }

  #leaveRun(line: string, number: number, channel: string): void {
    if (this.#inRun.size > 0) this.#inRun.delete(channel);
    this.#exits.hear(line, number, channel);
  }

  #proofOf(label: Label, line: string, candidate: Candidate): Proof {
    if (SCRIPT_STARTS.test(label.rest)) return 'sure';
    if (candidate.isOwned && hasLevel(label)) return 'owned';
    if (!this.#hidesStart(label, candidate.lines, MAX_LABELS)) return 'none';
    if (!this.#startsRun(line, NONE)) return 'start';
    if (this.#startsRun(disguised(label), NONE)) {
      return candidate.lines.length > 0 || !isPlainWord(label) ? 'sure' : 'none';
    }
    candidate.isOwned = true;
    return 'owned';
  }

  #hidesStart(label: Label, earlier: readonly string[], room: number): boolean {
    if (this.#startsRun(label.rest, earlier)) return !isComplaint(label);
    const next = room > 1 ? labelOf(label.rest) : undefined;
    return next !== undefined && (SCRIPT_STARTS.test(next.rest) || this.#hidesStart(next, NONE, room - 1));
  }

  #repeats({ numbers, startsAt }: Candidate, number: number): boolean {
    const other = startsAt === number ? numbers.at(-1) : startsAt;
    return startsAt !== undefined && other !== undefined && number - other <= REPEATS_WITHIN;
  }

  #learn(channel: string, { lines, numbers }: Candidate, room: number): void {
    this.#learnt.learn(channel);
    this.#candidates.delete(channel);
    for (const [at, line] of lines.entries()) this.#read(line, numbers[at] ?? 0, channel, room - 1);
  }

  #forget(channel: string): void {
    for (const known of [this.#learnt, this.#candidates, this.#inRun]) {
      for (const inner of known.keys()) if (isWithin(inner, channel)) known.delete(inner);
    }
    this.#exits.forget(channel);
  }
}
