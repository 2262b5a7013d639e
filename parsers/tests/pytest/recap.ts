/**
 * What pytest prints after the tests: a traceback for each failure, and the short summary.
 *
 *     _________________ TestTax.test_rate[de] _________________
 *     E   assert 16 == 19
 *     ------------------ Captured stdout call -----------------
 *
 *     FAILED tests/test_tax.py::TestTax::test_rate[de] - assert 16 == 19
 */
import type { Case, Parser } from '../../../src/api/index.js';
import { PythonFailure } from '../../support/runners/python-failure.js';
import { findEndOfId, plainHeadline } from './node-id.js';
import type { Progress } from './progress.js';

const HEADLINE = /^_{1,400} (?!_ )(?<title>.{1,4000}) _{1,400}$/;
/** Before pytest 4, a title that fills the window has no underscores, or one after it. */
const BARE_HEADLINE = /^ [\p{L}_[].{35}/u;
const FIXTURE_ERROR = /^ERROR at (?:setup|teardown|call) of /;
const COLLECTION_ERROR = 'ERROR collecting ';
const WORKER_BANNER = /^\[gw\d{1,4}\] \w+ -- Python /;
const SUMMARY_LINE = /^(?<word>PASSED|FAIL(?:ED)?|ERROR|SKIPPED|XFAIL|XPASS|RERUN) (?=[^\s[])/;
const PATH = /^[\w./\\-]{1,1000}$/;

export function isHeadline(line: string): boolean {
  return HEADLINE.test(line);
}

function titleOf(line: string): string | undefined {
  if (line.startsWith('_')) return line.endsWith('_') ? HEADLINE.exec(line)?.groups?.title : undefined;
  const title = BARE_HEADLINE.test(line) ? line.slice(1).replace(/ _?$/, '') : undefined;
  if (title === undefined || title.startsWith(COLLECTION_ERROR)) return title;
  const test = title.replace(FIXTURE_ERROR, '');
  return plainHeadline(test) && /^[^ ]{0,1000}test/i.test(test) ? title : undefined;
}

export class Recap {
  /** Whether the lines are what a test printed, and so may be anything. */
  inOutput = false;

  readonly #parser: Parser;
  readonly #progress: Progress;
  #open: { failure: PythonFailure; close(evidence: PythonFailure['evidence']): void } | undefined;
  #namedCollectionError = false;

  constructor(parser: Parser, progress: Progress) {
    this.#parser = parser;
    this.#progress = progress;
  }

  /** A line of a section of tracebacks. Those of passes and expected failures are passed over. */
  takeTraceback(line: string, areFailures: boolean): void {
    const title = titleOf(line);
    if (title !== undefined && (!this.inOutput || title.startsWith('ERROR ') || plainHeadline(title))) {
      this.flush();
      if (areFailures) this.begin(title);
      return;
    }
    if (line.startsWith('-') && line.includes('- Captured ')) {
      this.inOutput = true;
      this.#open?.failure.beginOutput();
    }
    if (!WORKER_BANNER.test(line)) this.takeOutput(line);
  }

  takeOutput(line: string): void {
    this.#open?.failure.add(line);
  }

  takeSummary(line: string): void {
    const match = SUMMARY_LINE.exec(line);
    const word = match?.groups?.word;
    if (!match || !word) return;
    const text = line.slice(match[0].length);
    const isTest = text.split(' - ', 1)[0]?.includes('::');
    const id = text.slice(0, isTest ? this.#endOfId(text, word) : (text.split(' ', 1)[0]?.length ?? 0));
    const message =
      text
        .slice(id.length)
        .replace(/^ (?:- )?/, '')
        .trimEnd() || undefined;
    if (!isTest && !PATH.test(id)) return;
    if (word === 'ERROR' && !isTest) {
      if (!this.#namedCollectionError) this.#addCollectionError(id, { message });
    } else if (word === 'ERROR' || word.startsWith('FAIL')) {
      if (!isTest && !id.includes('.')) return;
      const draft = this.#progress[word === 'ERROR' ? 'errors' : 'failures'].byId('summary', id);
      if (draft) draft.message ??= message;
      if (draft) draft.retries ??= this.#progress.takeRetries(id);
    } else if (isTest && !this.#progress.isVerbose) {
      if (word === 'RERUN') this.#progress.noteRerun(id);
      else this.#progress.addCase(id, { word, reason: message }, this.#progress.takeRetries(id));
    }
  }

  #endOfId(text: string, word: string): number {
    if (word === 'PASSED' || word === 'RERUN') return findEndOfId(text, (end) => end === text.length);
    const named = this.#progress[word === 'ERROR' ? 'errors' : 'failures'];
    return findEndOfId(text, (end) => named.knows(text.slice(0, end)));
  }

  flush(): void {
    this.#open?.close(this.#open.failure.evidence);
    this.#open = undefined;
    this.inOutput = false;
  }

  /** A traceback follows. */
  begin(title: string): void {
    const failure = new PythonFailure();
    if (title.startsWith(COLLECTION_ERROR)) {
      const logLine = this.#parser.lineNumber;
      const path = title.slice(COLLECTION_ERROR.length);
      this.#namedCollectionError = true;
      this.#open = { failure, close: (evidence) => this.#addCollectionError(path, { ...evidence, logLine }) };
      return;
    }
    const test = title.replace(FIXTURE_ERROR, '');
    const draft = this.#progress[test === title ? 'failures' : 'errors'].byTitle(test);
    this.#open = { failure, close: (evidence) => Object.assign(draft ?? {}, evidence) };
  }

  #addCollectionError(path: string, { message, ...extras }: Omit<Case, 'name' | 'status'>): void {
    this.#parser.addError(`${path} could not be collected${message ? `: ${message}` : ''}`, extras);
  }
}
