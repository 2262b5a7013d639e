/**
 * A terminal's own record of a session, as tmux saves it, has its long lines broken at the window's edge.
 *
 *     tests/test_cart.py::test_a_name_that_goes_on_until_the_window_ends_and_then_a_li
 *     ttle_further PASSED [100%]
 */
import { isResult, namesTest } from './progress.js';
import { isHeadline } from './recap.js';

/** No window is narrower. */
const MIN_WIDTH = 40;
/** Pieces of one line. */
const MAX_PIECES = 20;

const PATH = /^[\w./\\-]{40,1000}$/;
/** These end in the test's id, or go on with a message that may as well be cut. */
const OPEN_ENDED = /^(?:\[gw\d{1,4}\] .{0,30}?)?(?:PASSED|FAILED|ERROR|XFAIL|XPASS|RERUN|SKIPPED) [\w./\\-]/;
const NEW_LINE =
  /^(?:$|[=!_-]{3}|\[gw\d|(?:PASSED|FAILED|ERROR|XFAIL|XPASS|RERUN|SKIPPED) (?:[\w./\\-]|\[\d{1,9}\] )|\d{1,9} [a-z]{5,10}(?:,| in) )/;

/** Joins the pieces again. A line is taken for cut only if none was longer, and if the whole then makes sense. */
export class Wrapped {
  readonly #emit: (line: string) => void;
  #width = MIN_WIDTH;
  /** Whether pytest has filled a line to this width, or one that was cut there has made sense when joined. */
  #isEdge = false;
  readonly #pieces: string[] = [];

  constructor(emit: (line: string) => void) {
    this.#emit = emit;
  }

  /** Whether the line was kept, to be emitted alone or joined. */
  take(line: string): boolean {
    const { length } = line;
    if (this.#pieces.length > 0 && this.#goesOn(line)) return true;
    if (length < this.#width) return false;
    this.#isEdge = (this.#isEdge && length === this.#width) || line.endsWith('==');
    this.#width = length;
    if (line.endsWith('%]') || !this.#mayBeCut(line)) return false;
    this.#pieces.push(line);
    return true;
  }

  flush(): void {
    const pieces = this.#pieces.splice(0);
    const whole = pieces.join('');
    const isWhole = pieces.length > 1 && (isResult(whole) || isHeadline(whole) || OPEN_ENDED.test(whole));
    this.#isEdge ||= isWhole;
    for (const line of isWhole ? [whole] : pieces) this.#emit(line);
  }

  #mayBeCut(line: string): boolean {
    if (line.endsWith('=')) return false;
    if (line.startsWith('_ ')) return !line.endsWith(' _') && !line.endsWith(' _ ');
    if (OPEN_ENDED.test(line)) return this.#isEdge && !line.includes(' - ') && !line.endsWith(' ');
    return PATH.test(line) || (namesTest(line) && !isResult(line));
  }

  #goesOn(line: string): boolean {
    const first = this.#pieces[0] ?? '';
    const goesOn = line.length <= this.#width && !NEW_LINE.test(line) && !(first.includes('::') && namesTest(line));
    if (goesOn) this.#pieces.push(line);
    if (!goesOn || line.length < this.#width || this.#pieces.length >= MAX_PIECES) this.flush();
    return goesOn;
  }
}
