/** One stream of TAP or KTAP, recorded into any parser: on its own, or inside a harness. */
import { Evidence } from './evidence.js';
import type { Plan } from './plan.js';
import { type Point, parsePoint, unescapeTap } from './point.js';
import { type Judged, type Level, type Recorder, Subtests } from './subtests.js';

export const VERSION = /^K?TAP [Vv]ersion (?<version>\d{1,3})\s*$/;
export const PLAN = /^1\.\.(?<planned>\d{1,30})(?:[ \t]*#(?<reason>.*)| todo [\d ;]+|[ \t]*)$/;
const BAIL_OUT = /^Bail out!(?<reason>.*)/i;
const SUBTEST = /^# Subtest(?::(?<name>.*))?$/;
/** kselftest puts `# ` before each line of the program that it announces so. */
const SELFTEST = /^# (?<name>selftests: .+)/;
/** Apache::TestUtil explains a comparison before its result. */
const COMPARISON = /^# testing ?: /;
/** Test::More's and tape's closing remarks, which are about no single test. */
const CLOSING = /^# (?:Looks like you|(?:tests|pass|fail) +\d+$)/;
export const DIED = /^# (?<remark>Looks like your test (?:exited with|died).*)/;

/** Spares a plain comment the five patterns above. */
const MAY_BE_SPECIAL = /^# (?:Subtest|selftests|Looks|test|pass|fail)/;
/** Spares a test's own output the patterns of a version, a plan and a bail-out. */
const MAY_BE_HEADING = /^[TK1Bb]/;

const STEP = 4;

/** What a line was to the stream. `next` starts another stream, and has not been used. */
export type Taken = 'tap' | 'comment' | 'other' | 'next';

function indentOf(line: string, length: number): number {
  let indent = 0;
  for (let at = 0; at < length; at++) indent += line[at] === '\t' ? STEP : 1;
  return indent;
}

export class TapStream {
  readonly #parser: Recorder;
  readonly #levels: Subtests;
  /** The last point, while comments and YAML may still add to it. */
  #last: (Judged & { opensBlock: boolean }) | undefined;
  /** What has been said of the point that comes next. */
  #upcoming: Evidence | undefined;
  /** Whitespace before the open YAML block's `---`. */
  #yamlMargin: string | undefined;
  #dialect: 'plain' | 'yaml' | 'kernel' = 'plain';
  #hasVersion = false;
  #lastBailOut: { reason: string; indent: number } | undefined;

  /** `suite` heads the suite of every case. */
  constructor(parser: Recorder, suite?: string) {
    this.#parser = parser;
    this.#levels = new Subtests(parser, suite);
  }

  /** The plan and the count of the outermost level. */
  get plan(): Plan {
    return this.#levels.root.plan;
  }

  take(line: string): Taken {
    if (this.#yamlMargin !== undefined && this.#takeYaml(line, this.#yamlMargin)) return 'tap';
    const wrapped = this.#levels.lenient && line.startsWith('# ') && !SELFTEST.test(line);
    const inner = wrapped ? line.slice(2) : line;
    const text = inner.trimStart();
    const indent = indentOf(inner, inner.length - text.length) + (wrapped ? STEP : 0);
    const point = parsePoint(text, this.#hasVersion);
    const taken = point ? this.#takePoint(point, indent) : this.#takeOther(text, indent, line);
    // KUnit goes on with a comment in indented lines.
    const continues = this.#dialect === 'kernel' && this.#upcoming !== undefined && indent > 0;
    if (taken !== 'other' || !(wrapped || continues)) return taken;
    this.#explainNext(inner);
    return 'comment';
  }

  /** Records what is pending, and holds the tests against the plan. */
  end(): void {
    this.#settle();
    this.#levels.closeTo(0);
    this.#levels.check(this.#levels.root);
  }

  #takeYaml(line: string, margin: string): boolean {
    const inside = line.startsWith(margin);
    const text = inside ? line.slice(margin.length) : line.trim();
    if (!inside && text !== '' && !text.startsWith('#')) this.#yamlMargin = undefined;
    else if (text[0] === '.' && text.trimEnd() === '...') this.#yamlMargin = undefined;
    else if (this.#last) this.#evidence(this.#last).addYaml(text);
    return inside || this.#yamlMargin !== undefined;
  }

  #takePoint({ number, result, opensBlock }: Point, indent: number): Taken {
    const levels = this.#levels;
    const { top } = levels;
    if (indent === 0 && top === levels.root && top.plan.isMet) {
      if (number === 1) return 'next';
      if (number === undefined && result.status === 'passed' && result.name) return 'other';
    }
    // A test's own output may look like a point; a subtest starts at 1, or is announced.
    const expected = (number ?? 1) === 1 || top.announced !== undefined;
    if (indent > top.indent && (indent % STEP !== 0 || !expected)) return 'other';
    if (indent % 2 !== 0) return 'other';

    if (indent <= top.indent) this.#settle();
    const child = levels.closeTo(indent);
    const level = this.#levelAt(indent);
    const announced = level.announced !== undefined;
    const ordinal = level.plan.add(number);
    result.name ||= `test ${ordinal}`;
    result.logLine = this.#parser.lineNumber;
    // Producers that announce each test count one that is still to do as such, whether or not it passes.
    if (announced && !child && result.rawStatus === 'TODO') result.status = 'skipped';
    const judged = { result, level, child, evidence: this.#upcoming, draft: undefined, opensBlock };
    level.announced = this.#upcoming = undefined;
    if (indent === 0) levels.lenient = false;

    // A plain leaf is told at once, for those who follow the log.
    const isPlainLeaf = !child && !announced && !opensBlock;
    if (isPlainLeaf && result.status === 'passed' && this.#dialect !== 'yaml') levels.settle(judged);
    else {
      if (isPlainLeaf && result.status === 'failed' && this.#dialect !== 'yaml') levels.draft(judged);
      this.#last = judged;
    }
    return 'tap';
  }

  #takeOther(text: string, indent: number, line: string): Taken {
    if (text.startsWith('#')) return this.#takeComment(text, indent);
    if (text.trimEnd() === '---' && line !== text) {
      this.#yamlMargin = line.slice(0, line.length - text.length);
      if (!this.#last && this.#dialect === 'plain') this.#dialect = 'yaml';
      return 'tap';
    }
    if (text === '{' && this.#last) this.#last.opensBlock = true;
    else if (text === '}' && this.#levels.top.opener && indent < this.#levels.top.indent) {
      this.#settle();
      this.#levels.closeTo(indent);
    } else return indent % 2 === 0 && MAY_BE_HEADING.test(text) ? this.#takeHeading(text, indent) : 'other';
    return 'tap';
  }

  /** A version, a plan or a bail-out. */
  #takeHeading(text: string, indent: number): Taken {
    const reason = BAIL_OUT.exec(text)?.groups?.reason;
    if (reason !== undefined) return this.#bailOut(unescapeTap(reason.trim()), indent);
    const plan = PLAN.exec(text)?.groups;
    if (!plan && !VERSION.test(text)) return 'other';
    if (indent === 0 && (this.plan.planned !== undefined || (!plan && this.plan.count > 0))) return 'next';
    if (text.startsWith('K')) this.#dialect = 'kernel';

    const level = this.#levelAt(indent);
    this.#hasVersion ||= !plan && indent === 0;
    if (!plan) return 'tap';
    level.plan.announce(Number(plan.planned));
    const why = plan.reason?.replace(/^\s*skip\S*/i, '').trim();
    if (plan.planned === '0' && indent === 0) this.#parser.addNote(`all tests were skipped${why ? `: ${why}` : ''}`);
    return 'tap';
  }

  #bailOut(reason: string, indent: number): Taken {
    this.#settle();
    // A subtest's bail-out is repeated at each level on the way out.
    const last = this.#lastBailOut;
    // kselftest goes on after a program that has bailed out, and fails that program's point.
    const isTold = this.#levels.lenient
      ? this.#parser.stepHasFailed
      : last !== undefined && (indent < last.indent || reason === last.reason);
    if (!isTold) this.#parser.addError(`Bail out! ${reason}`.trimEnd());
    if (!this.#levels.lenient) this.#lastBailOut = { reason, indent };
    return 'tap';
  }

  #takeComment(text: string, indent: number): Taken {
    if (!MAY_BE_SPECIAL.test(text)) return this.#takeRemark(text, false);
    const subtest = SUBTEST.exec(text);
    if (subtest && indent % 2 === 0) return this.#announce(subtest.groups?.name?.trim() ?? '', indent);
    const selftest = indent === 0 ? SELFTEST.exec(text)?.groups?.name : undefined;
    if (selftest) {
      this.#levelAt(0).announced = selftest;
      this.#levels.lenient = true;
      return 'tap';
    }
    const died = indent === 0 ? DIED.exec(text)?.groups?.remark : undefined;
    if (died) this.#parser.addError(died);
    if (!CLOSING.test(text)) return this.#takeRemark(text, COMPARISON.test(text));
    this.#settle();
    return 'comment';
  }

  #takeRemark(text: string, isAboutNext: boolean): Taken {
    const remark = text.slice(text[1] === ' ' ? 2 : 1);
    if (isAboutNext || this.#upcoming || this.#levels.lenient || this.#dialect === 'kernel') {
      this.#explainNext(remark);
    } else if (this.#last && !this.#last.evidence?.hasYaml) this.#evidence(this.#last).addComment(remark);
    return 'comment';
  }

  /** `# Subtest: name` stands at its parent's indentation in TAP 14, and at its children's before that. */
  #announce(name: string, indent: number): Taken {
    const { top, root } = this.#levels;
    if (top === root && root.plan.isMet) return 'next';
    const level = this.#levelAt(indent);
    const isFresh = level.name === undefined && level.plan.count === 0 && level.plan.planned === undefined;
    if (isFresh) level.name = unescapeTap(name);
    else level.announced = unescapeTap(name);
    return 'tap';
  }

  #levelAt(indent: number): Level {
    const levels = this.#levels;
    const opener = indent > levels.top.indent && this.#last?.opensBlock && !this.#last.draft ? this.#last : undefined;
    if (opener) this.#last = undefined;
    this.#settle();
    levels.closeTo(indent);
    if (levels.top.indent === indent) return levels.top;
    const level = levels.open(indent, opener?.result.name ?? levels.top.announced);
    level.opener = opener;
    return level;
  }

  #explainNext(line: string): void {
    this.#upcoming ??= new Evidence();
    this.#upcoming.addComment(line);
  }

  #evidence(judged: Judged): Evidence {
    judged.evidence ??= new Evidence();
    return judged.evidence;
  }

  #settle(): void {
    const last = this.#last;
    this.#last = undefined;
    if (last) this.#levels.settle(last);
  }
}
