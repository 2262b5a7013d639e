/**
 * The report of HTTP::WebTest's XMLReport plug-in. A run that dies leaves it without its end tags.
 *
 *     <testresults date="Mon Sep 16 17:00:03 2002">
 *       <group name="Shop" url="http://localhost/shop">
 *         <test name="Required text">
 *           <result status="PASS">Your basket</result>
 *           <result status="FAIL">Checkout</result>
 */
import type { SuiteType } from '../../src/api/index.js';
import { type Attributes, type Branch, each, XmlParser, xmlRoot } from '../support/document/xml.js';

/** Checks whose result gives what was looked for. */
const SEARCH = /^(?:Required|Forbidden) (?:text|regex)/;
/** `Response time ( 9.14 ) is < or = 8.00 ?`: the bound tells the check from its twin, and the measure is no part of it. */
const BOUND = / is (?<bound>[<>] or = {1,9}[\d.]{1,20}) \?$/;

function nameOf(check: string, text: string): string {
  const subject = SEARCH.test(check) ? text : BOUND.exec(text)?.groups?.bound?.replace(/ +/g, ' ');
  return subject && !check.includes(': ') ? `${check}: ${subject}` : check;
}

export class WebtestXmlParser extends XmlParser {
  static override format = 'webtest-xml';
  static override description = "HTTP::WebTest's XML report, the unterminated one of a run that died too";
  static override type: SuiteType = 'integration';
  static override document = xmlRoot(/^testresults(?:\s+date\s*=|\s*>\s*<group\s)/);

  protected readonly roots = ['testresults'];

  protected readRoot({ date }: Attributes): Branch {
    let results = 0;
    this.enterRun();
    if (date) this.setProperty('date', date);
    const groups = each('group', ({ name, url }) =>
      each('test', (test) =>
        each('result', ({ status }) => (text, whole) => {
          results++;
          if (whole || status === 'FAIL')
            this.#record({ suite: name || url, url, check: test.name, status }, text.trim());
        }),
      ),
    );
    return {
      child: groups.child,
      end: (whole) => {
        if (whole && results === 0) this.flaw('the document holds no result');
        this.leaveRun();
      },
    };
  }

  #record({ suite, url, check = '', status }: Attributes, message: string): void {
    if (status !== 'PASS' && status !== 'FAIL') throw new RangeError(`the status '${status}' is neither PASS nor FAIL`);
    const details = url && `URL: ${url}`;
    this.addCase({
      name: nameOf(check, message),
      suite,
      status: status === 'PASS' ? 'passed' : 'failed',
      message,
      details,
    });
  }
}
