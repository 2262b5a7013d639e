/**
 * Checkstyle's XML, which many linters write. Every finding is an `error`, whatever its severity.
 *
 *     <checkstyle version="10.12">
 *       <file name="src/Kiln.java">
 *         <error line="6" column="5" severity="warning" message="Missing a Javadoc comment." source="…JavadocVariableCheck"/>
 */
import type { RunKind } from '../../../src/api/index.js';
import { type Attributes, type Branch, each, type Visitor, XmlParser, xmlRoot } from '../../support/document/xml.js';
import { locationOf } from '../../support/text/location.js';

const MILD = /^(?:warn(?:ing)?|info|note|style)$/i;

export class CheckstyleXmlParser extends XmlParser {
  static override format = 'checkstyle-xml';
  static override description =
    "Checkstyle's XML, which ShellCheck, ESLint, ktlint, golangci-lint and others write too";
  static override kind: RunKind = 'lint';
  static override document = xmlRoot(/^checkstyle[\s/>]/);

  protected readonly roots = ['checkstyle'];

  protected readRoot(): Branch {
    this.enterRun();
    const files = each('file', ({ name }) => this.#findings(name));
    return {
      child: (name, given) => files.child(name, given) ?? this.#findings(undefined).child(name, given),
      end: () => this.leaveRun(),
    };
  }

  #findings(file: string | undefined): Branch {
    return {
      child: (name, given): Visitor => {
        if (name === 'error') this.#finding(given, file);
        if (name !== 'exception') return undefined;
        return (text) =>
          this.addError('the check threw an exception', { details: text.trim(), location: locationOf({ file }) });
      },
    };
  }

  #finding({ severity = 'error', message = '', source: code, line, column }: Attributes, file?: string): void {
    if (severity === 'ignore') return;
    const location = locationOf({ file, line, column });
    this.addDiagnostic({ severity: MILD.test(severity) ? 'warning' : 'error', message, code, location });
  }
}
