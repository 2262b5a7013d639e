import { MAX_PREFIXES, TITLE_LINES } from '../../limits.js';
import { subchannel } from '../channel.js';
import { anyOf } from '../patterns.js';
import { Clock } from './clock.js';
import { startsWithCounter } from './counter.js';
import { Names } from './names.js';
import { Services } from './services.js';
import { APACHE_LEVEL, BRACKETED_TIME, GH_COLUMNS, KERNEL_DATE, STAMPS, SYSLOG_SENDER, TS_DATE } from './stamps.js';

const GITHUB_STAMP_LENGTH = '2026-01-02T03:04:05.1234567Z '.length;
/** Newer versions of `gh` write the escape character as two plain ones. */
const SPELLED_COLOUR = /\^\[\[[\d;]{0,40}[mK]/g;
const BRANCH = /^\[(?<name>[^\]]{1,200})\](?: |$)/;
const SURE_SENDER = /(?:\]| kernel): ?$/;
const SENTENCE = /^(?:[A-Z][A-Za-z]{1,30} |-)/;
export const MAY_BE_PREFIXED = anyOf([...STAMPS, KERNEL_DATE, TS_DATE, BRACKETED_TIME, /^[A-Za-z][\w.-]* +\|/]);

/** The commonest prefix by far, known by its punctuation in a quarter of a pattern's time. */
function hasGithubStamp(line: string): boolean {
  return (
    line.length >= GITHUB_STAMP_LENGTH &&
    line.charCodeAt(27) === 0x5a && // Z
    line.charCodeAt(10) === 0x54 && // T
    line.charCodeAt(4) === 0x2d && // -
    line.charCodeAt(19) === 0x2e && // .
    line.charCodeAt(28) === 0x20
  );
}

export function withoutGithubStamp(line: string): string {
  return hasGithubStamp(line) ? line.slice(GITHUB_STAMP_LENGTH) : line;
}

/** Takes off what CI systems, container tools and system logs put before each line of one log. */
export class Prefixes {
  /** The stream that the last line came from. */
  channel = '';
  readonly clock = new Clock();
  readonly services = new Services();
  /** The parallel branches that a Jenkins pipeline has announced. */
  readonly branches = new Names();
  readonly #ghJobs = new Names();
  #isApache = false;
  #isTs = false;
  #syslogHost: string | undefined;
  #opensWithTime = false;
  /** Counts the lines that are not empty. */
  #number = 0;
  #serviceLine = 0;

  /** Whether a line can have no prefix but GitHub's stamp, and one that `MAY_BE_PREFIXED` finds. */
  get isSettled(): boolean {
    const number = this.#number;
    return number > TITLE_LINES && this.clock.isAbsent(number) && this.#ghJobs.size + this.branches.size === 0;
  }

  strip(whole: string): string {
    this.channel = '';
    if (whole === '') return whole;
    let line = whole;
    const atTop = ++this.#number <= TITLE_LINES;
    if (!this.clock.isAbsent(this.#number)) line = line.slice(this.clock.measure(line));
    if (atTop || this.#ghJobs.size > 0) line = this.#withoutGhColumns(line);
    line = withoutGithubStamp(line);
    for (let depth = 0; depth < MAX_PREFIXES && !startsWithCounter(line); depth++) {
      const length = MAY_BE_PREFIXED.test(line) ? this.#measure(line) : this.#branch(line);
      if (length === 0) break;
      line = line.slice(length);
    }
    return line;
  }

  #withoutGhColumns(line: string): string {
    const { columns, job, time } = GH_COLUMNS.exec(line)?.groups ?? {};
    if (columns === undefined || job === undefined) return line;
    if (time !== undefined) this.#ghJobs.learn(job);
    if (!this.#ghJobs.has(job)) return line;
    return line.slice(this.#enter(job, columns.length)).replace(SPELLED_COLOUR, '');
  }

  // Each method below gives the length of the prefix that it finds, or 0.

  #measure(line: string): number {
    for (const stamp of STAMPS) {
      const match = stamp.exec(line);
      if (match) return this.#enter(match.groups?.channel, match[0].length);
    }
    return this.#service(line) || this.#kernelDate(line) || this.#monthDate(line) || this.#bracketedTime(line);
  }

  #enter(name: string | undefined, length: number): number {
    if (name !== undefined) this.channel = subchannel(this.channel, name);
    return length;
  }

  #branch(line: string): number {
    const match = this.branches.size > 0 ? BRANCH.exec(line) : null;
    const name = match?.groups?.name;
    return match && name !== undefined && this.branches.has(name) ? this.#enter(name, match[0].length) : 0;
  }

  #service(line: string): number {
    // Inside a service, a bar is the tool's own.
    if (this.#serviceLine === this.#number) return 0;
    const length = this.services.measure(line, this.#number === 1);
    if (length === 0) return 0;
    this.#serviceLine = this.#number;
    return this.#enter(this.services.name, length);
  }

  #kernelDate(line: string): number {
    const length = KERNEL_DATE.exec(line)?.[0].length ?? 0;
    if (length > 0 && APACHE_LEVEL.test(line.slice(length))) this.#isApache = true;
    return this.#isApache ? 0 : length;
  }

  /** Behind `ts`, a tool's "test result: ok" looks like syslog's host and program. */
  #monthDate(line: string): number {
    const length = TS_DATE.exec(line)?.[0].length ?? 0;
    if (length === 0) return 0;
    const rest = line.slice(length);
    const sender = SYSLOG_SENDER.exec(rest);
    const hasHost = this.#syslogHost !== undefined && rest.startsWith(this.#syslogHost);
    if (sender && (hasHost || SURE_SENDER.test(sender[0]) || !(this.#isTs || SENTENCE.test(rest)))) {
      this.#syslogHost = rest.slice(0, rest.indexOf(' ') + 1);
      return this.#enter(sender.groups?.channel, length + sender[0].length);
    }
    this.#isTs ||= !hasHost;
    return length;
  }

  /** Deeper in a log it is a label, which has to be learnt. */
  #bracketedTime(line: string): number {
    const length = BRACKETED_TIME.exec(line)?.[0].length ?? 0;
    if (this.#number === 1 && length > 0) this.#opensWithTime = true;
    return this.#opensWithTime ? length : 0;
  }
}
