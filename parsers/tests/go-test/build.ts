/**
 * Errors of the Go compiler and of vet, and packages that fail though none of their tests does.
 *
 *     # example.com/shop/cart [example.com/shop/cart.test]
 *     cart/cart.go:7:12: not enough arguments in call to total
 *     	have ()
 */
import { type Diagnostic, type Parser, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';
import { PANIC, panicEvidence } from './evidence.js';

export const BUILD_HEADER = /^# \[?[\w./-]{1,300}\]?(?: \[[\w./-]{1,300}\])?$/;
export const BUILD_ERROR =
  /^(?:vet(?:\.exe)?: )?(?<file>(?:[A-Za-z]:)?[^\s:]{1,500}\.go):(?<line>\d{1,9})(?::(?<column>\d{1,9}))?: (?!warning: |note: )/;
/** `-gcflags=-m` reports its decisions in the same shape. */
const OPTIMISER_REMARK =
  /^(?:can inline|cannot inline|inlining call|leaking param|moved to heap)| (?:escapes to heap|does not escape)/;
const NOT_BUILT = /\[(?:build|setup) failed\]$/m;

/** Past this many errors, the repeats of later ones are not known as such. */
const MAX_REMEMBERED = 10_000;
/** Failed packages that wait, each with up to 64 kB of output. Then they are recorded as they stand. */
const MAX_WAITING = 500;

interface FailedPackage {
  diagnostic: Diagnostic;
  isUnbuilt: boolean;
}

export class GoBuild {
  /** How many errors were found. */
  errors = 0;

  readonly #parser: Parser;
  /** A package is compiled with its tests and without, and gotestsum and retries repeat what came of it. */
  readonly #seen = new Set<string>();
  /** Held to the end, since what explains them may come later. */
  readonly #packages = new Map<string, FailedPackage>();
  #underHeader = false;
  #isRepeat = false;
  #open: { diagnostic: Diagnostic; details: TextBlock } | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Errors follow, though no package is named. */
  expectErrors(): void {
    this.#underHeader = true;
  }

  /** Whether the line is part of an error. */
  take(line: string): boolean {
    if ((this.#open || this.#isRepeat) && /^(?:\t| {2})/.test(line)) {
      this.#open?.details.add(line);
      return true;
    }
    this.flush();
    const match = this.#underHeader ? BUILD_ERROR.exec(line) : null;
    this.#underHeader = match !== null || BUILD_HEADER.test(line);
    const message = match && line.slice(match[0].length);
    if (!message || message === 'too many errors' || OPTIMISER_REMARK.test(message)) return false;
    this.#isRepeat = this.#seen.has(line);
    if (this.#isRepeat) return true;
    // A copy, or the key would keep alive the whole chunk of the log that it was cut from.
    if (this.#seen.size < MAX_REMEMBERED) this.#seen.add(structuredClone(line));
    const logLine = this.#parser.lineNumber;
    const diagnostic: Diagnostic = { severity: 'error', message, location: locationOf(match.groups), logLine };
    this.#open = { diagnostic, details: new TextBlock() };
    this.errors++;
    return true;
  }

  flush(): void {
    if (this.#open) this.#parser.addDiagnostic({ ...this.#open.diagnostic, details: this.#open.details.text });
    this.#open = undefined;
    this.#isRepeat = false;
  }

  get hasNameless(): boolean {
    return [...this.#packages.values()].some(({ isUnbuilt }) => !isUnbuilt);
  }

  /** `output` is what the package printed outside its tests. */
  failPackage(name: string, output = '', isUnbuilt = NOT_BUILT.test(output)): void {
    const message = `${name || 'the package'} ${isUnbuilt ? 'could not be built' : 'failed outside its tests'}`;
    const panicAt = output.split('\n').findIndex((line) => PANIC.test(line));
    const panic = panicAt < 0 ? undefined : panicEvidence(output.split('\n').slice(panicAt).join('\n'));
    const logLine = this.#parser.lineNumber;
    const diagnostic: Diagnostic = { severity: 'error', message, ...panic, details: output, logLine };
    if (this.#packages.size >= MAX_WAITING) this.end();
    if (!this.#packages.has(name)) this.#packages.set(name, { diagnostic, isUnbuilt });
  }

  /** Some of gotestsum's formats show a package's FAIL without its tests. The recap names what has failed. */
  forgetNameless(): void {
    for (const [name, { isUnbuilt }] of this.#packages) if (!isUnbuilt) this.#packages.delete(name);
  }

  end(): void {
    this.flush();
    const unbuilt: string[] = [];
    for (const [name, { diagnostic, isUnbuilt }] of this.#packages) {
      // gotestsum names a package once more, without the module's path.
      const isTold = isUnbuilt && (this.errors > 0 || unbuilt.some((full) => full.endsWith(`/${name}`)));
      if (!isTold) this.#parser.addDiagnostic(diagnostic);
      if (isUnbuilt) unbuilt.push(name);
    }
    this.#packages.clear();
  }
}
