import type { Line, Rule } from './ci/dialect.js';
import { buildKitRules, composeRules } from './ci/docker.js';
import { foldRules, unfold } from './ci/folds.js';
import { githubRules } from './ci/github.js';
import { jenkinsRules } from './ci/jenkins.js';
import { RecentLines } from './ci/recent-lines.js';
import { scriptRules } from './ci/script.js';
import { teamcityRules } from './ci/teamcity.js';
import { SIGNALS, type Signal } from './ci/verdicts.js';
import { JOINED } from './continuations.js';
import { anyOf } from './patterns.js';
import { MAY_BE_PREFIXED, Prefixes, withoutGithubStamp } from './prefixes/prefixes.js';
import { hasControls, overwrite, withoutEscapes } from './terminal.js';

export type { Signal };

export interface CleanOptions {
  /** Removed from the start of each line, before the prefixes that are known or else after them. */
  stripPrefix?: RegExp;
}

function signalRules(line: Line): Rule[] {
  return Object.entries(SIGNALS).map(([signal, patterns]) => [
    anyOf(patterns),
    () => {
      line.signal = signal as Signal;
    },
  ]);
}

/** Every Cleaner has the same patterns, and joining them for each of many small logs would show. */
let anyRule: RegExp | undefined;
let anyPrefixOrRule: RegExp | undefined;

/** Turns the raw lines of one log, in order, into what the tools in it printed. */
export class Cleaner {
  readonly #line: Line = { text: '', channel: '', signal: undefined, raw: '', passage: undefined };
  readonly #prefixes = new Prefixes();
  readonly #recent = new RecentLines();
  readonly #ownPrefix: RegExp | undefined;
  readonly #rules: Rule[];
  readonly #anyRule: RegExp;

  constructor({ stripPrefix }: CleanOptions = {}) {
    const line = this.#line;
    this.#ownPrefix = stripPrefix && new RegExp(stripPrefix, `${stripPrefix.flags.replace(/[gy]/g, '')}y`);
    this.#rules = [
      ...githubRules(line, this.#recent),
      ...jenkinsRules(line, this.#prefixes),
      ...foldRules(line),
      ...teamcityRules(line),
      ...buildKitRules(line),
      ...composeRules(line, this.#prefixes.services),
      ...scriptRules(line),
      ...signalRules(line),
    ];
    anyRule ??= anyOf(this.#rules.map(([pattern]) => pattern));
    this.#anyRule = anyRule;
  }

  /** Which of several interleaved streams the last line came from; '' for the log's own. */
  get channel(): string {
    return this.#line.channel;
  }

  /** Set when the last line came from the CI system, and not from a tool. It speaks of the line's channel. */
  get signal(): Signal | undefined {
    return this.#line.signal;
  }

  /** Whether `cleanPlain` may be used. */
  get isSettled(): boolean {
    return this.#line.passage === undefined && !this.#ownPrefix && this.#prefixes.isSettled;
  }

  /** As `clean`, in one test, for a tool's line in the log's own channel. It has no controls. Nothing for any other. */
  cleanPlain(raw: string): string | undefined {
    const text = withoutGithubStamp(raw);
    anyPrefixOrRule ??= anyOf([MAY_BE_PREFIXED, this.#anyRule]);
    if (anyPrefixOrRule.test(text)) return undefined;
    this.#recent.add(text);
    return text;
  }

  /**
   * Nothing for a line that no parser should see, such as an echoed script.
   * A caller that has looked for controls in a whole chunk saves looking in each line.
   */
  clean(raw: string, controls = hasControls(raw)): string | undefined {
    const line = this.#line;
    line.signal = undefined;
    if (raw === JOINED) return undefined;
    const text = controls ? this.#render(raw) : this.#unprefix(raw);
    if (text === undefined) return undefined;
    if (line.passage === undefined && !this.#anyRule.test(text)) {
      this.#recent.add(text);
      return text;
    }
    line.raw = raw;
    line.text = text;
    if (!line.passage?.(text)) this.#applyRule(text);
    return line.text;
  }

  #unprefix(text: string): string {
    const own = this.#ownPrefixLength(text);
    const rest = this.#prefixes.strip(own > 0 ? text.slice(own) : text);
    this.#line.channel = this.#prefixes.channel;
    return own > 0 || !this.#ownPrefix ? rest : rest.slice(this.#ownPrefixLength(rest));
  }

  #ownPrefixLength(text: string): number {
    if (!this.#ownPrefix) return 0;
    this.#ownPrefix.lastIndex = 0;
    return this.#ownPrefix.test(text) ? this.#ownPrefix.lastIndex : 0;
  }

  /** Prefixes go before rewrites, which would hide them, and again after, for a line that starts by erasing. */
  #render(raw: string): string | undefined {
    const line = this.#line;
    line.text = '';
    const written = unfold(line, this.#unprefix(withoutEscapes(raw)));
    if (line.text === undefined) return undefined;
    const shown = overwrite(written);
    if (written.startsWith(shown)) return shown;
    const { channel } = line;
    const text = this.#unprefix(shown);
    line.channel ||= channel;
    return text;
  }

  #applyRule(text: string): void {
    for (const [pattern, act] of this.#rules) {
      const match = pattern.exec(text);
      if (!match) continue;
      act(match.groups ?? {}, text);
      return;
    }
    this.#recent.add(text);
  }
}
