/**
 * The tests and errors that Karma's reporters name. Several reporters may be on, and each tells of every failure.
 *
 *     Firefox 120.0 (Linux) Kettle pours FAILED           Kettle                      FAILED TESTS:
 *     ⇥TypeError: no spout                                  ✗ pours                     Kettle
 *     Firefox 120.0 (Linux) ERROR                         ⇥TypeError: no spout            ✖ pours
 *       An error was thrown in afterAll                                                     Firefox 120.0 (Linux)
 */
import type { Case, Location, Parser } from '../../../src/api/index.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { type Ending, MAX_HELD } from '../../support/runners/js/ending.js';
import { SpecTree } from '../../support/runners/js/spec-tree.js';
import { isStackFrame, ownFrame } from '../../support/runners/js-stack.js';
import type { Browsers } from './browsers.js';

const FAILED = ' FAILED';
const EXPANDED_TAB = ' '.repeat(8);
const SKIPPED = ' (skipped)';
const FIREFOX_FRAME = /^[^\s@]{0,300}@(?=\S{1,1000}:\d{1,9}$)/;
/** A source map gives `source.ts:4:5 <- bundle.js:90:1`. */
const BUNDLED = / <- [^\s)]{1,1000}/;
const RECAP_ENTRY = /^ {2,80}[✖×] (?<name>.+)/;
const AFTER_ALL = /^An error was thrown in afterAll\n(?<message>.+)/;
const JSON_MESSAGE =
  /^\{\n {2}"message": "(?:An error was thrown in afterAll\\n)?(?<message>(?:[^"\\]|\\[^n]){1,1000})/;
/** Karma's own scripts, and the bundles of libraries. */
const LIBRARY = /(?:^|\/)(?:(?:vendor|polyfills|karma|context)\.js|context\.html)$/;

function locate(line: string): Location | undefined {
  const place = ownFrame(line.trim().replace(BUNDLED, '').replace(FIREFOX_FRAME, 'at '));
  return place && !LIBRARY.test(place.file) ? place : undefined;
}

/** In the shape of a case, so that it can take a failure's text. */
type BrowserError = Case & { isLate: boolean };

export class KarmaResults {
  readonly #parser: Parser;
  readonly #browsers: Browsers;
  readonly #ending: Ending;
  readonly #tree = new SpecTree();
  readonly #text: FailureText;
  readonly #told = new Set<string>();
  readonly #errors: BrowserError[] = [];
  /** What starts each line of the open text. */
  #margin = '\t';
  #previous = '';

  constructor(parser: Parser, browsers: Browsers, ending: Ending) {
    this.#parser = parser;
    this.#browsers = browsers;
    this.#ending = ending;
    this.#text = new FailureText(parser, {
      locate,
      summarise: (details) => (AFTER_ALL.exec(details) ?? JSON_MESSAGE.exec(details))?.groups?.message,
    });
  }

  /** Whether the line is a failure or an error, or part of one. */
  takeFailure(line: string, isSettled: boolean): boolean {
    if (this.#text.isOpen && (line === '' || line.startsWith(this.#margin) || line.startsWith(EXPANDED_TAB))) {
      this.#text.add(line);
      if (line === '' && this.#margin !== '\t') this.#text.close();
      return true;
    }
    this.#text.close();
    const browser = line.endsWith(FAILED) || line.endsWith(' ERROR') ? this.#browsers.speaker(line) : undefined;
    if (!browser) return false;
    if (line === `${browser} ERROR`) this.#openError(isSettled);
    else if (line.endsWith(FAILED)) {
      const name = line.slice(browser.length, -FAILED.length).trim();
      // Without its version, a browser is the same from run to run.
      const suite = this.#browsers.areSeveral ? browser.split(/ \d/, 1)[0] : undefined;
      this.#openFailure(`${suite ? browser : ''} ${name}`, { name, suite, status: 'failed' });
    } else return false;
    return true;
  }

  /** Whether the line is a test in the tree of karma-spec-reporter or karma-mocha-reporter. */
  takeLeaf(line: string): boolean {
    const leaf = this.#tree.read(line);
    if (!leaf || leaf.number || (leaf.status === 'skipped' && !line.trimStart().startsWith('- '))) return false;
    if (leaf.name.endsWith(SKIPPED)) {
      this.#parser.addCase({ ...leaf, name: leaf.name.slice(0, -SKIPPED.length), status: 'skipped' });
    } else if (leaf.status === 'failed') this.#openFailure(` ${leaf.suite.replaceAll(' > ', ' ')} ${leaf.name}`, leaf);
    else if (leaf.status === 'passed' || this.#browsers.all.length === 0) this.#parser.addCase(leaf);
    return true;
  }

  /** Whether the line belongs under karma-mocha-reporter's `FAILED TESTS:`, whose own tree leaves out suites. */
  takeRecap(line: string): boolean {
    const previous = this.#previous;
    this.#previous = line;
    const name = RECAP_ENTRY.exec(line)?.groups?.name;
    if (name) {
      const listed = this.#ending.held.find((one) => one.name === name && !one.details);
      this.#text.close();
      this.#text.openCase(listed ?? this.#ending.hold({ name, status: 'failed' }));
    } else if (line === '' && isStackFrame(previous)) this.#text.close();
    else if (this.#browsers.speaker(`${line.trim()} `) !== line.trim()) this.#text.add(line);
    return line === '' || line.startsWith(' ') || line.startsWith('\t');
  }

  /** A browser that was lost is started again if so configured, and may then finish. */
  end(hasRecovered: boolean): void {
    this.#text.close();
    const byMessage = new Map(this.#errors.map((error) => [error.message ?? 'ERROR', error]));
    for (const [message, { details, location, logLine, isLate }] of byMessage) {
      const severity = isLate || (hasRecovered && message.startsWith('Disconnected')) ? 'warning' : 'error';
      this.#parser.addDiagnostic({ severity, message, details, location, logLine });
    }
  }

  #openFailure(key: string, one: Case): void {
    this.#margin = '\t';
    if (this.#told.has(key)) this.#text.open();
    else this.#text.openCase(this.#ending.hold(one));
    if (this.#told.size < MAX_HELD) this.#told.add(key);
  }

  #openError(isLate: boolean): void {
    const error: BrowserError = { name: '', status: 'broken', isLate, logLine: this.#parser.lineNumber };
    if (this.#errors.length < MAX_HELD) this.#errors.push(error);
    this.#margin = '  ';
    this.#text.openCase(error);
  }
}
