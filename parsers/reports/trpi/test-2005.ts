import type { Attachment, SuiteType, Totals } from '../../../src/api/index.js';
import { type DocumentParser, tolerating } from '../../support/document/parser.js';
import { isCount, shaped } from '../../support/document/shape.js';
import { type Attributes, numberOf } from '../../support/document/xml.js';

function countOf(attributes: Attributes, name: string): number {
  return shaped(numberOf(attributes[name]) ?? 0, isCount, `the count of ${name} tests`);
}

/** 2005 has no word for inconclusive tests: they are the executed ones that are nothing else. */
function totalsOf(result: Attributes): Totals {
  const passed = countOf(result, 'passed');
  const failed = countOf(result, 'failed');
  const skipped = countOf(result, 'skipped');
  return {
    passed,
    failed,
    skipped,
    inconclusive: Math.max(0, countOf(result, 'executed') - passed - failed - skipped),
  };
}

/** What 2005's own elements say of a `test`. It becomes the run where the test holds none in trpi's namespace. */
export class Test2005 {
  readonly #attributes: Attributes;
  readonly #reports: Attachment[] = [];
  #result: Totals | undefined;
  /** Of several expectations, one for each platform, the lowest. */
  #expected: number | undefined;
  #hasData = false;

  constructor(attributes: Attributes) {
    this.#attributes = attributes;
  }

  see(name: string, attributes: Attributes): void {
    if (name === 'data') this.#hasData = true;
    else if (name === 'result') this.#result = totalsOf(attributes);
    else if (name === 'report') this.#reports.push({ name: attributes.name ?? '', path: attributes.path });
    else if (name === 'expected-result') {
      this.#expected = Math.min(this.#expected ?? Infinity, countOf(attributes, 'executed'));
    }
  }

  record(parser: DocumentParser, whole: boolean): void {
    const { 'log-filename': name, path = '', 'suite-type': type } = this.#attributes;
    if (name) parser.restoreRun({ source: { name, path } });
    if (this.#hasData && !this.#result) parser.restoreRun({ kind: 'benchmark', type: 'load' });
    if (type) tolerating(parser, () => parser.restoreRun({ type: type as SuiteType }));
    for (const report of this.#reports) parser.addAttachment(report);
    if (this.#result) parser.addTotals(this.#result);
    else if (whole && !this.#hasData) parser.flaw('a test has no result');

    const executed = Object.values(this.#result ?? {}).reduce((sum: number, count: number) => sum + count, 0);
    const expected = this.#expected ?? 0;
    if (executed < expected) parser.markIncomplete(`${executed} of ${expected} expected tests were executed`);
  }
}
