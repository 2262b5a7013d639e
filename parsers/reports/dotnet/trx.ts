/**
 * Visual Studio's test results, from `dotnet test --logger trx`, the Microsoft Testing Platform and MSTest.exe.
 *
 *     <TestRun xmlns="http://microsoft.com/schemas/VisualStudio/TeamTest/2010">
 *       <Results>
 *         <UnitTestResult testId="7c…" testName="Shuts" duration="00:00:00.0120000" outcome="Failed">
 *           <Output><ErrorInfo><Message>Assert.IsTrue failed.</Message><StackTrace>…</StackTrace></ErrorInfo></Output>
 *       <TestDefinitions>
 *         <UnitTest id="7c…"><TestMethod className="Kiln.DoorTests" name="Shuts"/></UnitTest>
 *       <ResultSummary outcome="Failed">
 */
import type { Status } from '../../../src/api/index.js';
import { type Attributes, type Branch, each, type Visitor, XmlParser, xmlRoot } from '../../support/document/xml.js';
import { parseDuration } from '../../support/text/duration.js';
import { Evidence } from './evidence.js';
import { hasFailed, Listing } from './listing.js';
import { TrxResults } from './trx-results.js';
import { TrxSummary } from './trx-summary.js';

/** Any other outcome, such as InProgress or Disconnected, is that of a test that did not end. */
const STATUS = new Map<string, Status>([
  ['Passed', 'passed'],
  ['Completed', 'passed'],
  ['Warning', 'passed'],
  ['PassedButRunAborted', 'passed'],
  ['Failed', 'failed'],
  ['Error', 'broken'],
  ['Timeout', 'broken'],
  ['Aborted', 'broken'],
  ['NotExecuted', 'skipped'],
  ['NotRunnable', 'skipped'], // the summary says whether that failed the run
  ['Inconclusive', 'inconclusive'],
]);

/** Outcomes that say no more than the status. */
const PLAIN = /^(?:Passed|Failed|NotExecuted|Inconclusive)$/;
/** Of unit, web, generic, manual and ordered tests. */
const RESULT = /Result(?:Aggregation)?$/;

interface Reading {
  listing: Listing;
  results: TrxResults;
}

export class TrxParser extends XmlParser {
  static override format = 'trx';
  static override description = "Visual Studio's TRX, from VSTest, the Microsoft Testing Platform and MSTest.exe";
  /** CppUnit's root has the same name. */
  static override document = xmlRoot(/^TestRun\s(?:[^>]{0,2000}\/TeamTest\/|id\s*=)/);

  protected readonly roots = ['TestRun'];

  protected readRoot(): Branch {
    const reading = { listing: new Listing(this), results: new TrxResults(this) };
    const summary = new TrxSummary(this, reading.listing);
    this.enterRun();
    return {
      child: (name, given): Visitor => {
        if (name === 'Results') return this.#results(reading);
        if (name === 'ResultSummary') return summary.read(given);
        if (name === 'Times') this.addDuration(Date.parse(given.finish ?? '') - Date.parse(given.start ?? ''));
        if (name !== 'TestDefinitions') return undefined;
        return {
          child: (_, { id = '' }) =>
            each('TestMethod', ({ className = '' }) => void reading.results.define(id, className)),
        };
      },
      end: (whole) => {
        reading.results.flush();
        if (whole) summary.judge();
        this.leaveRun();
      },
    };
  }

  #results(reading: Reading, parent: Attributes = {}): Branch {
    const { testId, testName } = parent;
    return {
      child: (name, given) => (RESULT.test(name) ? this.#result({ testId, testName, ...given }, reading) : undefined),
    };
  }

  /** MSTest.exe leaves out an outcome that is Error. */
  #result(attributes: Attributes, reading: Reading): Branch {
    const { testId = '', testName: name = '', outcome = 'Error', duration } = attributes;
    const { listing, results } = reading;
    const before = { tests: listing.tests, failures: listing.failures };
    const evidence = new Evidence();
    return {
      child: (child) => (child === 'InnerResults' ? this.#results(reading, attributes) : evidence.child(child)),
      end: () => {
        const status = STATUS.get(outcome) ?? 'inconclusive';
        if (!STATUS.has(outcome) || outcome === 'PassedButRunAborted') this.flaw(`a test's outcome is ${outcome}`);
        // The rows of a data-driven test stand for it, unless it failed by itself. The totals may count it too.
        const isSummary =
          listing.tests > before.tests && (!hasFailed({ status }) || listing.failures > before.failures);
        listing.count({ status });
        if (isSummary) return;
        const rawStatus = PLAIN.test(outcome) ? undefined : outcome;
        results.add(testId, { name, status, rawStatus, durationMs: parseDuration(duration), ...evidence.of(status) });
      },
    };
  }
}
