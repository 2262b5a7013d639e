/**
 * JUnit XML, which has no specification: each tool writes a dialect.
 *
 *     <testsuites>
 *       <testsuite name="cart" tests="2" failures="1" errors="0" skipped="0" time="0.3">
 *         <testcase classname="shop.CartTest" name="isEmpty"/>
 *         <testcase classname="shop.CartTest" name="addsTax"><failure message="expected 107"/></testcase>
 *       </testsuite>
 *     </testsuites>
 *
 * The tools disagree on what a suite's totals count (attempts, subtests, disabled tests), so they rule only where a suite
 * lists no case. A failure that they alone know of still counts.
 */
import type { Totals } from '../../../src/api/index.js';
import {
  type Attributes,
  type Branch,
  countOf,
  MAX_TEXT,
  type Visitor,
  XmlParser,
  xmlRoot,
} from '../../support/document/xml.js';
import { evidenceOf, JunitCase, millisecondsOf, type Setting } from './case.js';
import { Renamed } from './renamed.js';

/** Node's runner writes a test with subtests as a suite. That it failed itself shows only in a comment at the end. */
const NODE_FAILED = /^ (?:fail|cancelled) [1-9]\d{0,9} $/;

/** What has been found so far. A suite holds the difference between its end and its start. */
interface Found {
  tests: number;
  /** Failed tests, failed attempts and errors: all that a suite's totals may count as one. */
  failures: number;
  suites: number;
  ms: number;
}

export class JunitParser extends XmlParser {
  static override format = 'junit';
  static override description =
    'JUnit XML of Ant, Surefire, Gradle, pytest, gtest, ctest, PHPUnit, Node, Eclipse and others; nested suites, reruns';
  static override document = xmlRoot(/^(?:testsuites?[\s/>]|testrun\s[^>]{0,2000}\b(?:started|failures)\s*=)/);

  protected readonly roots = ['testsuites', 'testsuite', 'testrun'];

  readonly #renamed = new Renamed();
  readonly #found: Found = { tests: 0, failures: 0, suites: 0, ms: 0 };

  protected readRoot(attributes: Attributes, name: string): Branch {
    const before = { ...this.#found };
    const top: Setting = { path: '', isPytest: false };
    this.enterRun();
    const root = name === 'testsuite' ? this.#suite(attributes, top) : this.#contents(attributes, top);
    return {
      child: root.child,
      comment: (text) => {
        if (NODE_FAILED.test(text) && this.#found.failures === before.failures) {
          this.markFailed(`the runner's totals say '${text.trim()}', but no test lists a failure`);
        }
      },
      end: (whole) => {
        root.end?.(whole);
        const { tests, suites, ms } = this.#found;
        const isEmpty = tests === before.tests && suites === before.suites && attributes.tests === undefined;
        if (whole && isEmpty) this.flaw('the document holds no suite and no test');
        // Eclipse alone says how many tests were begun.
        const unstarted = attributes.started ? countOf(attributes, 'tests') - countOf(attributes, 'started') : 0;
        if (unstarted > 0) this.flaw(`the run was stopped before ${unstarted} of its tests began`);
        if (ms > before.ms) this.addDuration(ms - before.ms);
        this.leaveRun();
      },
    };
  }

  #suite(attributes: Attributes, outer: Setting): Branch {
    // ctest has no name for a suite that is not sent to a dashboard.
    const name = attributes.name === '(empty)' ? '' : attributes.name;
    const path = [outer.path, name].filter(Boolean).join(' > ').slice(0, MAX_TEXT);
    this.#found.suites++;
    return this.#contents(attributes, { path, isPytest: name === 'pytest' });
  }

  #contents(attributes: Attributes, setting: Setting): Branch {
    const before = { ...this.#found };
    return {
      child: (name, given): Visitor => {
        if (name === 'testcase') return this.#case(this.#renamed.restore(given), setting);
        if (name === 'testsuite') return this.#suite(given, setting);
        if (name === 'testsuites') return this.#contents(given, setting);
        return name === 'error' || name === 'failure' ? (text) => this.#suiteError(given, text, setting) : undefined;
      },
      comment: (text) => this.#renamed.hear(text),
      end: (whole) => {
        this.#renamed.forget();
        // A suite's own time covers those inside it.
        const ms = millisecondsOf(attributes.time) ?? 0;
        if (ms > 0 && Number.isFinite(ms)) this.#found.ms = before.ms + ms;
        this.#checkTotals(attributes, before, whole);
      },
    };
  }

  #case(attributes: Attributes, setting: Setting): Branch {
    const element = new JunitCase(attributes);
    return {
      child: (name, given) => element.child(name, given),
      end: (whole) => {
        const one = element.toCase(setting, whole);
        if (one) {
          this.addCase(one);
          this.#found.tests++;
          this.#found.failures += Math.max(
            element.failures,
            one.status === 'failed' || one.status === 'broken' ? 1 : 0,
          );
        } else if (whole)
          this.flaw(`a test has ${attributes.name ? '' : 'no name and '}no result, so the run was interrupted`);
      },
    };
  }

  #suiteError(attributes: Attributes, text: string, { path }: Setting): void {
    const { message = 'the suite failed', details } = evidenceOf(attributes, text);
    this.addError(path ? `${path}: ${message}` : message, { details });
    this.#found.failures++;
  }

  #checkTotals(attributes: Attributes, before: Found, whole: boolean): void {
    const found = this.#found;
    const tests = countOf(attributes, 'tests');
    const failures = countOf(attributes, 'failures', 'errors');
    const listed = found.tests - before.tests;
    const unlisted = whole ? Math.max(0, tests - listed) : 0;
    const unexplained = Math.max(0, failures - (found.failures - before.failures));
    const suite = attributes.name ? `the suite '${attributes.name}'` : 'a suite';
    if (unlisted > 0 && listed === 0) {
      const skipped = countOf(attributes, 'skipped', 'skips', 'skip', 'disabled', 'ignored');
      this.#addUnlisted({ passed: Math.max(0, tests - failures - skipped), failed: unexplained, skipped });
    } else if (unlisted > 0) {
      this.addNote(`${suite} counts ${tests} tests, but lists ${listed}`);
      if (unexplained > 0) this.#addUnlisted({ passed: 0, failed: Math.min(unexplained, unlisted), skipped: 0 });
    } else if (unexplained > 0)
      this.markFailed(`${suite} counts ${failures} failed, but lists ${failures - unexplained}`);
    found.failures += unexplained;
  }

  #addUnlisted(totals: Omit<Totals, 'inconclusive'>): void {
    this.startSection();
    this.addTotals(totals);
    this.startSection();
    this.#found.tests += totals.passed + totals.failed + totals.skipped;
  }
}
