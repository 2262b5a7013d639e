/** The open levels of a TAP stream, and the cases that their points become. Only leaves are cases. */
import type { Case, Parser } from '../../../src/api/index.js';
import type { Evidence } from './evidence.js';
import { Plan } from './plan.js';

const MAX_DEPTH = 200;
/** Cases of one level that wait to learn their parent's name or directive. */
const MAX_WAITING = 10_000;
const SEPARATOR = ' > ';

/** What a stream records into: a parser, or a harness that stands before one. */
export type Recorder = Pick<
  Parser,
  | 'addCase'
  | 'draftCase'
  | 'closeDrafts'
  | 'addError'
  | 'addNote'
  | 'markFailed'
  | 'markIncomplete'
  | 'lineNumber'
  | 'stepHasFailed'
>;

export class Level {
  readonly plan = new Plan();
  /** The name in the last `# Subtest:` comment that no point has answered yet. */
  announced: string | undefined;
  /** The point of a buffered subtest, which comes before its children. */
  opener: Judged | undefined;
  hasFailure = false;
  /** Each with whether its suite still lacks the names of its parents. */
  readonly waiting: { draft: Case; nameless: boolean }[] = [];

  constructor(
    readonly indent: number,
    public name: string | undefined,
  ) {}
}

/** A point, and all that is known of it so far. */
export interface Judged {
  result: Case;
  level: Level;
  child?: Level;
  evidence?: Evidence;
  /** The case that stands for it already. */
  draft?: Case;
}

const hasFailed = ({ status }: Case): boolean => status === 'failed' || status === 'broken';
const joined = (names: readonly (string | undefined)[]): string => names.filter(Boolean).join(SEPARATOR);

export class Subtests {
  readonly root = new Level(0, '');
  top = this.root;
  /** Set for output that is only wrapped in TAP, where plans and numbers need not agree. */
  lenient = false;
  readonly #parser: Recorder;
  readonly #suite: string | undefined;
  readonly #outer: Level[] = [];

  constructor(parser: Recorder, suite: string | undefined) {
    this.#parser = parser;
    this.#suite = suite;
  }

  open(indent: number, name: string | undefined): Level {
    if (this.#outer.length >= MAX_DEPTH) throw new RangeError(`subtests nest deeper than ${MAX_DEPTH}`);
    this.#outer.push(this.top);
    this.top = new Level(indent, name);
    return this.top;
  }

  /** Closes the levels deeper than `indent`, and gives the outermost, whose parent point may be next. */
  closeTo(indent: number): Level | undefined {
    let closed: Level | undefined;
    while (this.top.indent > indent) {
      const level = this.top;
      this.top = this.#outer.pop() ?? this.root;
      if (closed) level.hasFailure ||= closed.hasFailure;
      if (!this.lenient) this.check(level);
      closed = level.opener ? undefined : level;
      if (level.opener) this.settle({ ...level.opener, child: level });
    }
    return closed;
  }

  check({ plan, name }: Level): void {
    const where = joined([this.#suite, name]);
    const { shortfall, violation } = plan;
    if (shortfall) this.#parser.markIncomplete(where ? `${where}: ${shortfall}` : shortfall);
    if (violation) this.#parser.markFailed(where ? `${where}: ${violation}` : violation);
  }

  /** Records a leaf before its details are in. */
  draft(judged: Judged): void {
    const nameless = this.#outer.length > 0 && [...this.#outer, this.top].some(({ name }) => name === undefined);
    judged.result.suite = nameless ? undefined : this.#path();
    judged.draft = this.#parser.draftCase(judged.result);
    const { level } = judged;
    if (level !== this.root && level.waiting.length < MAX_WAITING)
      level.waiting.push({ draft: judged.draft, nameless });
  }

  settle(judged: Judged): void {
    const { result, level, child, evidence } = judged;
    evidence?.applyTo(judged.draft ?? result);
    if (child && child.plan.count > 0) this.#settleParent(judged, child);
    else if (evidence?.isSuite && !hasFailed(result)) return;
    else if (!judged.draft) this.#settleLeaf(judged);
    level.hasFailure ||= hasFailed(result);
    if (level === this.root) this.#parser.closeDrafts();
  }

  #settleLeaf(judged: Judged): void {
    const { result, level } = judged;
    const mayChange =
      level !== this.root && (hasFailed(result) || [...this.#outer, level].some((one) => one.name === undefined));
    if (mayChange) this.draft(judged);
    else {
      result.suite = this.#path();
      this.#parser.addCase(result);
    }
  }

  #settleParent({ result, level }: Judged, child: Level): void {
    const excused = result.rawStatus === 'TODO';
    for (const one of child.waiting) {
      const { draft, nameless } = one;
      if (nameless) draft.suite = joined([level === this.root ? this.#suite : '', result.name, draft.suite]);
      if (excused && hasFailed(draft)) Object.assign(draft, { status: 'skipped', rawStatus: 'TODO' });
      if (level !== this.root && level.waiting.length < MAX_WAITING) level.waiting.push(one);
    }
    level.hasFailure ||= child.hasFailure && !excused;
    if (!hasFailed(result) || child.hasFailure) return;
    const { name, message, details, location, logLine } = result;
    const said = `${joined([this.#path(), name])} failed, though none of its subtests did`;
    this.#parser.addError(message ? `${said}: ${message}` : said, { details, location, logLine });
  }

  #path(): string | undefined {
    if (this.top === this.root) return this.#suite;
    return joined([this.#suite, ...this.#outer.map(({ name }) => name), this.top.name]);
  }
}
