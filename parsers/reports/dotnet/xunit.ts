/**
 * xUnit.net's own XML. Version 1 has one `assembly` as its root, and `class` for `collection`.
 *
 *     <assemblies>
 *       <assembly name="Kiln.Tests.dll" total="2" passed="1" failed="1" skipped="0" errors="0" time="0.2">
 *         <errors/>
 *         <collection name="Test collection for Kiln.DoorTests">
 *           <test name="Kiln.DoorTests.Shuts" type="Kiln.DoorTests" method="Shuts" time="0.01" result="Fail">
 *             <failure><message>Assert.True() Failure</message><stack-trace>…</stack-trace></failure>
 */
import type { Status } from '../../../src/api/index.js';
import {
  type Attributes,
  type Branch,
  countOf,
  each,
  type Visitor,
  XmlParser,
  xmlRoot,
} from '../../support/document/xml.js';
import { locationOf } from '../../support/text/location.js';
import { millisecondsOf } from '../junit/case.js';
import { Evidence } from './evidence.js';
import { hasFailed, identityOf, Listing } from './listing.js';

const STATUS = new Map<string | undefined, Status>([
  ['Pass', 'passed'],
  ['Fail', 'failed'],
  ['Skip', 'skipped'],
  ['NotRun', 'skipped'], // an explicit test that was not asked for
]);

/** Maven's descriptors and Windows' manifests have the root `assembly` too. */
const ASSEMBLY = String.raw`assembly\s[^>]{0,4000}\b(?:total|run-date|test-framework)\s*=`;
const ASSEMBLIES = String.raw`assemblies\s[^>]{0,1000}\btimestamp\s*=|assemblies(?:\s[^>]{0,1000})?>\s*<(?:${ASSEMBLY}|assembly\s*/>)`;

export class XunitParser extends XmlParser {
  static override format = 'xunit';
  static override description = "xUnit.net's XML, versions 1 and 2 (which xUnit.net 3 writes too)";
  static override document = xmlRoot(new RegExp(`^(?:${ASSEMBLY}|${ASSEMBLIES})`));

  protected readonly roots = ['assemblies', 'assembly'];

  protected readRoot(attributes: Attributes, name: string): Branch {
    let isEmpty = true;
    const assembly = (given: Attributes): Branch => {
      isEmpty = false;
      return this.#assembly(given);
    };
    this.enterRun();
    const root = name === 'assembly' ? assembly(attributes) : each('assembly', assembly);
    return {
      child: root.child,
      end: (whole) => {
        root.end?.(whole);
        if (whole && isEmpty) this.flaw('the document holds no assembly');
        this.leaveRun();
      },
    };
  }

  #assembly(attributes: Attributes): Branch {
    const listing = new Listing(this);
    const within = (outer: Attributes, isClass = false): Branch => ({
      child: (name, given): Visitor => {
        if (name === 'test') return this.#test(given, listing, isClass);
        if (name === 'error' || name === 'failure') return this.#error(name === 'error' ? given : outer, listing);
        return ['collection', 'class', 'errors'].includes(name) ? within(given, name === 'class') : undefined;
      },
    });
    return {
      child: within(attributes).child,
      end: (whole) => {
        this.addDuration(millisecondsOf(attributes.time) ?? Number.NaN);
        if (!whole) return;
        // The runner fills in the totals when the assembly has finished.
        if (attributes.total === undefined) this.flaw('an assembly has no totals, so it did not run to its end');
        listing.check({ tests: countOf(attributes, 'total'), failures: countOf(attributes, 'failed', 'errors') });
      },
    };
  }

  #test(attributes: Attributes, listing: Listing, isVersion1: boolean): Branch {
    const { name = '', type, result, time } = attributes;
    const status = STATUS.get(result);
    if (!status) throw new RangeError(`the test '${name}' has the unknown result '${result ?? ''}'`);
    const evidence = new Evidence();
    return {
      // Version 1 wraps a skip's reason in a message, as NUnit does.
      child: (child) => (child === 'reason' && !isVersion1 ? evidence.gather('message') : evidence.child(child)),
      end: () => {
        const one = { ...identityOf(name, type), status, durationMs: millisecondsOf(time), ...evidence.of(status) };
        const source = locationOf({ file: attributes['source-file'], line: attributes['source-line'] });
        listing.count(one);
        this.addCase({ ...one, location: one.location ?? (hasFailed(one) ? source : undefined) });
      },
    };
  }

  /** A fixture's clean-up that failed, or an exception outside any test. */
  #error({ name, type }: Attributes, listing: Listing): Branch {
    const evidence = new Evidence();
    return {
      child: (child) => evidence.child(child),
      end: () => {
        const { message, ...extras } = evidence.of('broken');
        listing.addError([type, name, message].filter(Boolean).join(': ') || 'an error outside the tests', extras);
      },
    };
  }
}
