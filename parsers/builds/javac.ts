/**
 * javac and javadoc, alone or under Ant.
 *
 *     src/Bin.java:4: warning: [rawtypes] found raw type: List
 *         List parts;
 *         ^
 *     1 warning
 */
import { type Diagnostic, type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import {
  isJavacCount,
  JAVAC_LOCATED,
  JAVAC_UNLOCATED,
  JavacDiagnostics,
} from '../support/compilers/javac-diagnostics.js';

const ANT = String.raw` {0,8}\[javac\] `;
const ANT_PREFIX = new RegExp(`^${ANT}`);
const ERROR_COUNT = /error|Fehler|エラー|错误/;
const MORE_NOT_SHOWN = /^only showing the first \d/;
const DOCLET = /^(?:Standard Doclet version |Building tree for all the packages)/;

/** Diagnostics that wait for their count. javac prints 100 of each severity, unless told otherwise. */
const MAX_WAITING = 1000;

export class JavacParser extends Parser {
  static override format = 'javac';
  static override description = 'Diagnostics of javac 7 and later and of javadoc, alone or under Ant, translated too';
  static override kind: RunKind = 'build';
  static override endMarker = 'its count of errors and warnings';
  static override detect = new RegExp(`^(?:${ANT})?(?:${JAVAC_LOCATED}|${JAVAC_UNLOCATED})`);

  readonly #diagnostics = new JavacDiagnostics((diagnostic) => this.#hold(diagnostic));
  #waiting: Diagnostic[] = [];
  #state: 'before' | 'compiling' | 'documenting' | 'counted' = 'before';

  parseLine(line: string): LineResult {
    const text = line.replace(ANT_PREFIX, '');
    if (this.#diagnostics.take(text, this.lineNumber)) {
      if (this.#state === 'counted') this.startSection();
      if (this.#state !== 'documenting') this.#state = 'compiling';
    } else if (this.#state === 'before') return UNCLAIMED;
    else if (isJavacCount(text)) this.#takeCount(text);
    else if (MORE_NOT_SHOWN.test(text)) this.addNote(text);
    else if (this.#state === 'compiling' && DOCLET.test(text)) this.#state = 'documenting';
    else return UNCLAIMED;
  }

  override endRun(): void {
    this.#diagnostics.flush();
    this.#record();
  }

  #hold(diagnostic: Diagnostic): void {
    if (this.#waiting.push(diagnostic) >= MAX_WAITING) this.#record();
  }

  #record(severity?: Diagnostic['severity']): void {
    for (const one of this.#waiting) this.addDiagnostic({ ...one, severity: severity ?? one.severity });
    this.#waiting = [];
  }

  /** javadoc 8 words what it cannot resolve as errors, but goes on, and counts them as warnings. */
  #takeCount(text: string): void {
    const countsErrors = ERROR_COUNT.test(text);
    const countsAll = this.#state === 'documenting' || Number(text.replace(/\D/g, '')) >= this.#waiting.length;
    this.#record(!countsErrors && countsAll ? 'warning' : undefined);
    if (countsErrors) this.markFailed();
    this.markComplete();
    this.#state = 'counted';
  }
}
