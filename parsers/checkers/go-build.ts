/**
 * `go build` and `go vet`.
 *
 *     # example.com/shop/shelf
 *     shelf/shelf.go:6:12: too many return values
 *     	have (number, nil)
 *
 * `go test` prints the same before its first result, so this is its parser, and the run is go-test's if one follows.
 */
import { type Diagnostic, type LineResult, type ParserClass, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { BUILD_ERROR, BUILD_HEADER } from '../tests/go-test/build.js';
import { GoTestParser } from '../tests/go-test/index.js';
import { ISSUE } from './golangci-lint.js';

/** Errors that wait to learn whose they are. The compiler stops at ten a package. */
const MAX_HELD = 1000;
/** golint and revive advise in the same shape, and exit with 0. */
const ADVICE =
  /: (?:\/\/|exported |comment on exported |package comment |don't use |should |if block ends |receiver name |error (?:strings|var) |[a-z ]{3,20} \S{1,200} should be |\w{1,10} name will be used )/;

/** With no package named above it, a line needs a column: a test's log and Go's log package give none. */
function standsAlone(line: string): boolean {
  return BUILD_ERROR.exec(line)?.groups?.column !== undefined && !ADVICE.test(line) && !ISSUE.test(line);
}

function isOfGoTest(line: string): boolean {
  return !BUILD_ERROR.test(line) && GoTestParser.detect.some((signature) => signature.test(line));
}

export class GoBuildParser extends (GoTestParser as ParserClass) {
  static override format = 'go-build';
  static override description = 'Errors of go build and go vet';
  static override kind: RunKind = 'build';
  static override detect = [BUILD_ERROR];
  static override endMarker = undefined;

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    const header = earlier.at(-1) ?? '';
    if (BUILD_HEADER.test(header)) return !header.endsWith('.test]') && !line.includes('_test.go:') && 1;
    return standsAlone(line) && 0;
  }

  #tool: 'either' | 'go-build' | 'go-test' = 'either';
  #held: Diagnostic[] = [];
  #previous: 'nothing' | 'header' | 'other' = 'nothing';

  override parseLine(line: string): LineResult {
    if (this.#tool === 'go-test') return super.parseLine(line);
    const previous = this.#previous;
    this.#previous = BUILD_HEADER.test(line) ? 'header' : 'other';
    // go test always names the package.
    if (previous === 'nothing' && this.#previous === 'other') this.#settle('go-build');
    if (this.#tool === 'go-build') return previous === 'header' || isOfGoTest(line) ? UNCLAIMED : this.#take(line);
    // Left unclaimed, a later package's name would stand above the next run's first line.
    if (this.#previous === 'header' && previous !== 'nothing') return void super.parseLine(line);
    if (isOfGoTest(line)) this.#settle('go-test');
    return previous === 'header' ? super.parseLine(line) : this.#take(line);
  }

  override addDiagnostic(diagnostic: Diagnostic): void {
    if (this.#tool !== 'either') super.addDiagnostic(diagnostic);
    else if (this.#held.push(diagnostic) >= MAX_HELD) this.#settle('go-build');
  }

  override endRun(): void {
    if (this.#tool === 'either') this.#settle('go-build');
    super.endRun();
  }

  #take(line: string): LineResult {
    if (ISSUE.test(line)) return UNCLAIMED;
    // go test's reader expects errors only under a package's name.
    if (standsAlone(line)) super.parseLine('# unnamed');
    return super.parseLine(line);
  }

  #settle(tool: 'go-build' | 'go-test'): void {
    this.#tool = tool;
    if (tool === 'go-test') this.restoreRun({ format: GoTestParser.format, kind: GoTestParser.kind });
    for (const diagnostic of this.#held.splice(0)) super.addDiagnostic(diagnostic);
  }
}
