import type { Diagnostic } from '../../../src/api/index.js';
import { Repeats } from './repeats.js';

/** A run's first diagnostic lacks this line, which comes before the run begins. */
const FUNCTION =
  /^[^\n]{1,1000}: (?:In (?:[a-z]+ ){0,3}(?:function|constructor|destructor)|At top level|At global scope)[^\n]*(?:\n|$)/;
/** Each file that includes a header gets its diagnostics anew. */
const HEADER = /\.(?:h|hh|hpp|hxx|inc|inl|ipp|tcc)$/;

/** Knows the diagnostics that a build prints again when it is tried again after a failure. */
export class RetriedBuild {
  readonly #repeats = new Repeats();
  #failures = 0;
  #hasError = false;

  /** make or the linker has given up. */
  fail(): void {
    this.#failures++;
  }

  /**
   * A compiler that is run by itself says nothing of giving up, so after an error a column in a source file is proof
   * enough. A linker gives none, and may well say the same thing twice in one try.
   */
  isRepeat({ severity, message, location }: Diagnostic, frame = ''): boolean {
    const { file = '', line, column } = location ?? {};
    const key = [severity, file, line, column, message, frame.replace(FUNCTION, '')].join(':');
    const first = this.#repeats.first(key, this.#failures);
    const isCompiledAgain = this.#hasError && column !== undefined && !HEADER.test(file);
    this.#hasError ||= severity === 'error';
    return first !== undefined && (first < this.#failures || isCompiledAgain);
  }
}
