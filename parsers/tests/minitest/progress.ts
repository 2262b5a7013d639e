/** What Minitest and its reporters print as tests finish. */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import type { FailureBlocks } from '../../support/runners/failure-blocks.js';

/** What a test prints comes between its name and its outcome. */
const NAME = /^(?<id>[A-Z][^#]{0,500}#test_.{0,1000}) = /;
const OUTCOME = /(?<seconds>\d{1,9}\.\d\d) s = (?<code>[.FES])$/;
const SPEC_RESULT = / (?<word>PASS|FAIL|ERROR|SKIP) \((?<seconds>\d{1,9}\.\d\d)s\)$/;
/** minitest-reporters' progress bar names a failure as `Class#test`, or up to version 1.4.2 as `test#Class`. */
const BAR_RESULT = /^(?: FAIL|ERROR| SKIP)(?:\["test_| [A-Z][^#]{0,500}#test_)/;
const BAR_TIME = / \((?<seconds>\d{1,9}\.\d\d)s\)$/;
const PROGRESS = /^[.FES]+$/;

const STATUS: Record<string, Status> = { '.': 'passed', P: 'passed', F: 'failed', E: 'broken', S: 'skipped' };

/** Each word for an outcome starts with the letter that stands for it. */
export function statusOf(word: string | undefined): Status {
  return STATUS[word?.[0] ?? ''] ?? 'failed';
}

/** A spec's description may hold a `#`, and its tests are numbered in the order in which they are written. */
export function identityOf(id: string): Pick<Case, 'name' | 'suite'> {
  const at = id.includes('#test_') ? id.indexOf('#test_') : id.indexOf('#');
  return { suite: id.slice(0, Math.max(0, at)), name: id.slice(at + 1).replace(/^test_\d{4}_/, '') };
}

export function isResult(line: string): boolean {
  return PROGRESS.test(line) || NAME.test(line) || SPEC_RESULT.test(line);
}

export class Progress {
  style: 'progress' | 'verbose' | 'spec' = 'progress';
  /** The test whose outcome has not been printed yet. */
  current: string | undefined;
  showsFailure = false;

  readonly #parser: Parser;
  readonly #blocks: FailureBlocks;
  /** The class, in minitest-reporters' spec format. */
  #group = '';

  constructor(parser: Parser, blocks: FailureBlocks) {
    this.#parser = parser;
    this.#blocks = blocks;
  }

  /** Whether the line was a result, or the name before one. */
  take(line: string, previous: string): boolean {
    if (PROGRESS.test(line)) {
      this.showsFailure ||= /[FE]/.test(line);
      return true;
    }
    const spec = line.startsWith('  ') ? SPEC_RESULT.exec(line) : null;
    if (spec) return this.#record(`${this.#group}#${line.slice(0, spec.index).trim()}`, spec.groups);
    if (this.#takeBarResult(line, previous)) return true;
    const outcome = line.includes(' s = ') ? OUTCOME.exec(line) : null;
    const id = NAME.exec(line.slice(0, outcome?.index))?.groups?.id;
    if (id) this.current = id;
    else if (previous === '' && /^[A-Z]/.test(line)) this.#group = line;
    return outcome && this.current ? this.#record(this.current, outcome.groups) : id !== undefined;
  }

  #takeBarResult(line: string, previous: string): boolean {
    const timed = line.endsWith('s)') ? BAR_TIME.exec(line) : null;
    const heading = [line, previous].find((one) => BAR_RESULT.test(one));
    if (!timed || !heading) return false;
    const text = line.slice(0, timed.index);
    const at = text.lastIndexOf('#');
    const id = heading === line ? text.slice('ERROR '.length) : `${text.slice(at + 1)}#${text.slice(1, at)}`;
    return this.#record(id, { word: heading.trimStart(), ...timed.groups });
  }

  #record(id: string, { code, word, seconds }: Record<string, string> = {}): true {
    const one = { ...identityOf(id), status: statusOf(code ?? word), durationMs: Number(seconds) * 1000 };
    this.style = word ? 'spec' : 'verbose';
    this.current = undefined;
    if (one.status === 'passed' || one.status === 'skipped') this.#parser.addCase(one);
    else if (word) this.#blocks.openCase(this.#parser.draftCase(one));
    else this.#blocks.list(id, one);
    return true;
  }
}
