/** The lines that Vitest prints as files and tests finish, which differ from one major version to the next. */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { Awaited } from '../../support/runners/awaited.js';
import { Outline } from '../../support/runners/outline.js';
import { parseDuration } from '../../support/text/duration.js';

const RESULT = /^(?<indent> {0,80})(?<mark>[✓√×❯↓□]) (?<text>.+)/;
const SUFFIX =
  / (?:(?<time>\d{1,9}(?:\.\d{1,9})?m?s)|\(retry x(?<retries>\d{1,9})\)|\(repeat x\d{1,9}\)|\d{1,9} MB heap used|\[skipped\])$/;
/** What follows the name of a file or a group. */
const SIZE = / \(\d{1,9}(?: tests?)?(?: \| \d{1,9} [a-z ]{1,20}){0,5}\)$/;
const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;
/** Joins the parts of a test's path, unless it reads as a comparison, as in `rejects age > 120`. */
const SEPARATOR = / > (?!-?\d[\d.]{0,20}[%a-zA-Z]{0,2}$)/;
const MAX_SUFFIXES = 4;

const STATUS: Record<string, Status> = { '✓': 'passed', '√': 'passed', '↓': 'skipped', '□': 'skipped' };

/** A project's name is `|unit|` in a plain log, and ` unit ` in a coloured one. */
function pathOf(text: string): string[] {
  const [file = '', ...rest] = text.split(SEPARATOR);
  return [file.split(/[| ]/).filter(Boolean).join(' '), ...rest];
}

function identityOf(path: string[]): Pick<Case, 'name' | 'suite'> {
  return { name: path.at(-1) ?? '', suite: path.slice(0, -1).join(' > ') };
}

/** Version 4 lists a test without its groups, so only the file and the name are sure to come again. */
function keyOf(path: string[]): string {
  return `${path[0]?.split(' ').at(-1)} > ${path.at(-1)}`;
}

function splitSuffixes(whole: string): { text: string; durationMs?: number; retries?: number } {
  const found: ReturnType<typeof splitSuffixes> = { text: whole.trimEnd() };
  // Whatever stands before the duration is the test's name, though it may end in `500ms` itself.
  for (let left = MAX_SUFFIXES; left > 0 && found.durationMs === undefined; left--) {
    const suffix = SUFFIX.exec(found.text);
    if (!suffix) break;
    found.text = found.text.slice(0, suffix.index).trimEnd();
    found.durationMs = parseDuration(suffix.groups?.time);
    if (suffix.groups?.retries) found.retries = Number(suffix.groups.retries);
  }
  return found;
}

export class VitestResults {
  readonly #parser: Parser;
  readonly #outline = new Outline();
  readonly #listed = new Awaited();
  /** By their whole path: a test with several errors has a heading for each. */
  readonly #explained = new Map<string, Case>();
  #lastFailure: Case | undefined;
  /** One column, unless the log has lost its margin. */
  #fileIndent = 1;
  fileFailed = false;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether the line was a result, or the short reason under one. */
  take(line: string): boolean {
    if (this.#lastFailure && line.trimStart().startsWith('→ ')) {
      this.#lastFailure.message ??= line.trimStart().slice(2);
      return true;
    }
    const { indent = '', mark = '', text: whole } = RESULT.exec(line)?.groups ?? {};
    if (!whole) return false;
    const { text, ...measures } = splitSuffixes(whole);
    const size = SIZE.exec(text);
    const path = pathOf(text.slice(0, size?.index));
    if (indent.length <= 1 && path.length === 1) {
      if (!size) return false;
      this.#outline.leave(0);
      this.#outline.enter(indent.length, path[0] ?? '');
      this.#fileIndent = indent.length;
      this.fileFailed ||= !STATUS[mark];
    } else if (size && path.length === 1 && this.#isGroup(mark, measures.durationMs)) {
      this.#outline.enter(indent.length, text.slice(0, size.index));
    } else {
      const full = this.#fullPath(text, indent.length);
      if (!full) return false;
      this.#record(mark, full, measures);
    }
    return true;
  }

  /** The case that a `FAIL` heading names. */
  failureOf(title: string): Case {
    const path = pathOf(title);
    const draft =
      this.#listed.take(keyOf(path)) ??
      this.#explained.get(title) ??
      this.#parser.draftCase({ ...identityOf(path), status: 'failed' });
    this.#explained.set(title, draft);
    return Object.assign(draft, identityOf(path));
  }

  #isGroup(mark: string, durationMs: number | undefined): boolean {
    return mark === '❯' || (mark !== '×' && durationMs === undefined);
  }

  #fullPath(text: string, indent: number): string[] | undefined {
    const path = pathOf(text);
    if (path.length > 1 && SCRIPT.test(path[0] ?? '')) return path;
    const groups = this.#outline.around(indent);
    return groups.length > 0 && (indent - this.#fileIndent) % 2 === 0
      ? [...groups, ...text.split(SEPARATOR)]
      : undefined;
  }

  #record(mark: string, path: string[], measures: Pick<Case, 'durationMs' | 'retries'>): void {
    const status = STATUS[mark];
    const one = { ...identityOf(path), ...measures };
    this.#lastFailure = status ? undefined : this.#parser.draftCase({ ...one, status: 'failed' });
    if (this.#lastFailure) this.#listed.add(keyOf(path), this.#lastFailure);
    if (status) this.#parser.addCase({ ...one, status, rawStatus: mark === '□' ? 'todo' : undefined });
  }
}
