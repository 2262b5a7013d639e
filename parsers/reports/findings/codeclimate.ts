/**
 * Code Climate's issues, which are GitLab's code quality report.
 *
 *     [{ "check_name": "F401", "description": "`os` imported but unused", "severity": "major", "fingerprint": "9f…",
 *        "location": { "path": "kiln/door.py", "lines": { "begin": 1 } } }]
 */
import type { Location, RunKind } from '../../../src/api/index.js';
import { type Container, JsonWalker } from '../../support/document/json-walker.js';
import { DocumentParser, type Walker } from '../../support/document/parser.js';
import { at, given, isObject, isText, shaped } from '../../support/document/shape.js';

/** `major` is a warning to a few tools, but to most it is what fails their run. */
const MILD = /^(?:info|minor)$/i;

const holds = (member: string): string => String.raw`(?=[\s\S]*?${member})`;
const MEMBERS = [
  String.raw`"description"\s*:`,
  String.raw`"(?:fingerprint|check_name)"\s*:`,
  String.raw`"location"\s*:\s*\{`,
];

function placeOf(location: unknown): Location | undefined {
  const file = given(at(location, 'path'), isText);
  const begin = at(location, 'positions', 'begin');
  // Some tools give the line as text.
  const line = Number(at(location, 'lines', 'begin') ?? at(begin, 'line'));
  return file ? { file, line, column: Number(at(begin, 'column')) } : undefined;
}

export class CodeclimateParser extends DocumentParser {
  static override format = 'codeclimate';
  static override description = "Code Climate's JSON, which is GitLab's code quality report";
  static override kind: RunKind = 'lint';
  /** A clean report is `[]`, which might be anything, so it takes `--format`. */
  static override document = new RegExp(String.raw`^\s*\[\s*\{${MEMBERS.map(holds).join('')}`);

  protected readonly walker: Walker = new JsonWalker(() => this.#document(), this, 'array');

  #document(): Container {
    this.beginDocument();
    this.enterRun();
    return { value: (issue) => this.#issue(shaped(issue, isObject, 'an issue')), end: () => this.leaveRun() };
  }

  #issue({ type, description, check_name: code, severity, content, location }: Record<string, unknown>): void {
    if (type === 'measurement') return;
    this.addDiagnostic({
      severity: MILD.test(given(severity, isText) ?? 'minor') ? 'warning' : 'error',
      message: shaped(description, isText, "an issue's description"),
      code: given(code, isText),
      details: given(at(content, 'body'), isText),
      location: placeOf(location),
    });
  }
}
