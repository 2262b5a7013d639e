/**
 * The result of one test, as lab automation writes it.
 *
 *     <TestResult>
 *       <Result>Pass</Result>
 *       <Comments>Within tolerance</Comments>
 *       <Parameters><ParameterGroup ID="Supply"><Parameter key="Volts">4.98</Parameter></ParameterGroup></Parameters>
 *       <Images><Image key="Trace">Ripple at full load</Image></Images>
 *     </TestResult>
 */
import type { Status, TableWriter } from '../../src/api/index.js';
import { type Branch, each, factOf, XmlParser, xmlRoot } from '../support/document/xml.js';

const STATUS: readonly (readonly [RegExp, Status])[] = [
  [/^(?:pass(?:ed)?|ok|success(?:ful)?)$/i, 'passed'],
  [/^fail(?:ed|ure)?$/i, 'failed'],
  [/^(?:error|abort(?:ed)?|time(?:d ?)?out)$/i, 'broken'],
  [/^(?:skip(?:ped)?|ignored)$/i, 'skipped'],
];

export class TestResultParser extends XmlParser {
  static override format = 'testresult-xml';
  static override description = 'TestResult XML: a result with comments, parameter groups and images';
  static override document = xmlRoot(/^TestResult[\s/>]/);

  protected readonly roots = ['TestResult'];

  protected readRoot(): Branch {
    const texts = new Map<string, string>();
    this.enterRun();
    return {
      child: (name) => {
        if (name === 'Parameters') return this.#parameters();
        if (name === 'Images') return this.#images();
        if (name !== 'Result' && name !== 'Comments') return undefined;
        return (text, whole) => whole && texts.set(name, text.trim());
      },
      end: (whole) => {
        const [word, comments] = [texts.get('Result'), texts.get('Comments')];
        if (comments) this.setProperty('comments', comments);
        if (word) this.#record(word, comments);
        else if (whole) this.flaw('the document has no result');
        this.leaveRun();
      },
    };
  }

  /** The test has no name but that of its file. */
  #record(word: string, message: string | undefined): void {
    const status = STATUS.find(([pattern]) => pattern.test(word))?.[1];
    const rawStatus = status === 'passed' || status === 'failed' ? undefined : word;
    this.addCase({ name: this.name || 'result', status: status ?? 'inconclusive', rawStatus, message });
    if (!status) this.markIncomplete(`the result '${word}' is neither a pass nor a failure`);
  }

  #parameters(): Branch {
    let table: TableWriter | undefined;
    return each('ParameterGroup', ({ ID }) =>
      each('Parameter', ({ key }) => (text, whole) => {
        table ??= this.addTable('parameters', ['group', 'key', 'value']);
        // A serial number such as 007 stays as it is written.
        const value = text.trim();
        if (whole) table.addRow([ID, key, /^0\d|^\d{16}/.test(value) ? value : factOf(value)]);
      }),
    );
  }

  #images(): Branch {
    return each(
      'Image',
      ({ key = '' }) =>
        (text) =>
          this.addAttachment({ name: key, description: text.trim() }),
    );
  }
}
