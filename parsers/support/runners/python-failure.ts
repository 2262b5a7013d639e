/**
 * The message and place of a Python failure, from the interpreter's traceback or pytest's.
 *
 *       File "tests/test_cart.py", line 7, in test_total        E   KeyError: 'tax'
 *         total(cart)
 *     KeyError: 'tax'                                           tests/test_cart.py:7: KeyError
 */
import { type Case, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../text/location.js';

const FRAME = /^[ |]{1,40}File "(?<file>[^"]{1,1000})", line (?<line>\d{1,9})/;
const PYTEST_FRAME =
  /^(?<file>(?:[A-Za-z]:)?[^\s:>][^:]{0,1000}\.\w{1,8}):(?<line>\d{1,9})(?::$|: (?:in \S+|(?<exception>[\w.]*))$|$)/;
const PYTEST_ERROR = /^E {2,}(?=\S)/;
const LIBRARY = /[\\/](?:(?:site|dist)-packages|lib[\\/](?:python|pypy)[\d.]*|Lib)[\\/]|^</;
/** Comes before an exception that the interpreter could not compile. */
const SYNTAX_FRAME = /^File "(?<file>[^"]{1,1000})", line (?<line>\d{1,9})$/;
const EXCEPTION = /^[\w.]{1,200}Error: /;

export class PythonFailure {
  readonly #details = new TextBlock();
  #previous: 'frame' | 'error' | 'syntax' | 'other' | 'output' = 'other';
  #firstLine: string | undefined;
  #message: string | undefined;
  /** Made a location only at the end, which saves a fifth of a long traceback's time. */
  #frame: RegExpExecArray | undefined;
  #hasOwnFrame = false;

  add(line: string): void {
    this.#details.add(line);
    if (this.#previous === 'output') return;
    if (line !== '') this.#firstLine ??= line.trim();
    const marker = PYTEST_ERROR.exec(line)?.[0];
    if (marker) this.#takeError(line.slice(marker.length));
    else if (line.trimEnd() !== 'E') this.#takeTraceback(line);
  }

  /** What follows is the test's captured output, which belongs in the details and says nothing of the cause. */
  beginOutput(): void {
    this.#previous = 'output';
  }

  /** Of chained exceptions, the last. The place is the deepest frame of the project's own. */
  get evidence(): Pick<Case, 'message' | 'details' | 'location'> {
    const location = locationOf(this.#frame?.groups);
    return { message: this.#message ?? this.#firstLine, details: this.#details.text, location };
  }

  #takeError(text: string): void {
    if (this.#previous === 'error') return;
    const syntax = SYNTAX_FRAME.exec(text);
    if (syntax) this.#place(syntax);
    if (this.#previous !== 'syntax' || EXCEPTION.test(text)) {
      this.#message = text.trimEnd();
      this.#previous = syntax ? 'syntax' : 'error';
    }
  }

  #takeTraceback(line: string): void {
    const frame = FRAME.exec(line);
    if (frame) {
      this.#place(frame);
      this.#previous = 'frame';
    } else if (this.#previous !== 'frame') {
      const place = PYTEST_FRAME.exec(line);
      this.#place(place);
      // A doctest has no `E` line.
      this.#message ??= place?.groups?.exception || undefined;
      this.#previous = 'other';
    } else if (line !== '' && !line.startsWith(' ')) {
      this.#message = line.trimEnd();
      this.#previous = 'other';
    }
  }

  #place(frame: RegExpExecArray | null): void {
    if (!frame) return;
    const isOwn = !LIBRARY.test(frame.groups?.file ?? '');
    if (isOwn || !this.#hasOwnFrame) this.#frame = frame;
    this.#hasOwnFrame ||= isOwn;
  }
}
