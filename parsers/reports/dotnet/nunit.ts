/**
 * NUnit's XML, which Unity and Pester write too. Version 2 has the root `test-results`, and full names.
 *
 *     <test-run result="Failed" total="2" passed="1" failed="1" duration="0.2">
 *       <test-suite type="TestFixture" fullname="Kiln.DoorTests" result="Failed" site="Child">
 *         <test-case name="Shuts" fullname="Kiln.DoorTests.Shuts" result="Failed" label="Error" duration="0.01">
 *           <failure><message>System.IO.IOException : jammed</message><stack-trace>…</stack-trace></failure>
 */
import type { Case, Status } from '../../../src/api/index.js';
import { type Attributes, type Branch, countOf, type Visitor, XmlParser, xmlRoot } from '../../support/document/xml.js';
import { millisecondsOf } from '../junit/case.js';
import { Evidence } from './evidence.js';
import { hasFailed, identityOf, Listing } from './listing.js';

const STATUS = new Map<string, Status>([
  ['Passed', 'passed'],
  ['Warning', 'passed'],
  ['Failed', 'failed'],
  ['Skipped', 'skipped'],
  ['Inconclusive', 'inconclusive'],
  // Version 2's words. The last three are labels of a failure in version 3.
  ['Success', 'passed'],
  ['Failure', 'failed'],
  ['Ignored', 'skipped'],
  ['NotRunnable', 'broken'],
  ['Error', 'broken'],
  ['Cancelled', 'broken'],
  ['Invalid', 'broken'],
]);

/** Words that say no more than the status. */
const PLAIN = /^(?:Passed|Success|Failed|Failure|Skipped|Inconclusive)$/;

/** Before 2.5 there was no `result`. Unity adds to it, as in `Failed(Child)`. */
function statusOf({ result, label = '', executed, success }: Attributes): Status | undefined {
  if (result === undefined) {
    if (executed?.toLowerCase() === 'false') return 'skipped';
    return success === undefined ? undefined : success.toLowerCase() === 'true' ? 'passed' : 'failed';
  }
  const status = STATUS.get(result.split(/[(:]/, 1)[0] ?? '');
  return status === 'failed' && STATUS.get(label) === 'broken' ? 'broken' : status;
}

/** The full name has the arguments of a parameterised fixture, which the class name lacks. */
function caseIdentity({ name = '', fullname, classname }: Attributes): Pick<Case, 'name' | 'suite'> {
  if (fullname?.endsWith(`.${name}`)) return { name, suite: fullname.slice(0, -name.length - 1) };
  return identityOf(name || (fullname ?? ''), classname);
}

export class NunitParser extends XmlParser {
  static override format = 'nunit';
  static override description = "NUnit's XML, versions 2 and 3, also from Unity and Pester";
  static override document = xmlRoot(
    /^(?:test-run\s|test-results\s[^>]{0,4000}\b(?:total|failures)\s*=|test-suite\s[^>]{0,4000}\btestcasecount\s*=)/,
  );

  protected readonly roots = ['test-run', 'test-results', 'test-suite'];

  protected readRoot(attributes: Attributes): Branch {
    const listing = new Listing(this);
    this.enterRun();
    const root = this.#suite(attributes, listing, 'timed');
    return {
      child: root.child,
      end: (whole) => {
        root.end?.(whole);
        const failures = countOf(attributes, 'failed', 'failures', 'errors');
        if (whole) listing.check({ tests: countOf(attributes, 'total'), failures });
        if (attributes.label === 'Cancelled') this.flaw('the run was cancelled');
        this.leaveRun();
      },
    };
  }

  /** The time is that of the outermost suites that have one. Version 2's root has the time of day instead. */
  #suite(attributes: Attributes, listing: Listing, clock: 'timed' | 'covered'): Branch {
    const ms = millisecondsOf(attributes.duration ?? attributes.time) ?? Number.NaN;
    const inner = clock === 'timed' && Number.isNaN(ms) ? 'timed' : 'covered';
    const failuresBefore = listing.failures;
    const evidence = new Evidence();
    const child = (name: string, given: Attributes): Visitor => {
      if (name === 'test-case') return this.#case(given, listing);
      if (name === 'test-suite') return this.#suite(given, listing, inner);
      return name === 'results' ? { child } : evidence.child(name);
    };
    return {
      child,
      end: (whole) => {
        if (clock === 'timed') this.addDuration(ms);
        // A suite fails with any of its tests. When its tear-down fails, or it cannot be loaded, no test shows that.
        const isUnexplained = whole && listing.failures === failuresBefore;
        const status = statusOf(attributes);
        if (!status || !hasFailed({ status }) || !(isUnexplained || attributes.site === 'TearDown')) return;
        const { message = 'the suite failed', ...extras } = evidence.of(status);
        const name = attributes.fullname ?? attributes.name;
        listing.addError(name ? `${name}: ${message}` : message, extras);
      },
    };
  }

  #case(attributes: Attributes, listing: Listing): Branch {
    const { name, result, label = result, duration, time } = attributes;
    const status = statusOf(attributes);
    if (!status) throw new RangeError(`the test '${name}' has the unknown result '${result ?? ''}'`);
    const evidence = new Evidence();
    return {
      child: (child) => evidence.child(child),
      end: () => {
        const rawStatus = label && !PLAIN.test(label) ? label : undefined;
        const durationMs = millisecondsOf(duration ?? time);
        listing.count({ status });
        this.addCase({ ...caseIdentity(attributes), status, rawStatus, durationMs, ...evidence.of(status) });
      },
    };
  }
}
