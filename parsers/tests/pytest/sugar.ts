/**
 * pytest-sugar, which takes over on a terminal. It shows each traceback at once, and its totals one to a line.
 *
 *     ――――――――――――――――――― test_total ―――――――――――――――――――
 *     E   assert 4 == 5
 *      tests/test_cart.py ✓⨯                  100% ██████████
 *
 *     Results (0.04s):
 *            1 passed
 *            1 failed
 */
import { type LineResult, type Parser, UNCLAIMED } from '../../../src/api/index.js';
import type { Recap } from './recap.js';
import { readCounts } from './totals.js';

export const SUGAR_START =
  /^Test session starts \(platform: [^)]{1,100}, pytest (?<version>\d[^\s,]{0,40}), pytest-sugar /;

const HEADLINE = /^―{1,400} (?<title>.{1,4000}) ―{1,400}$/;
const PROGRESS = / \d{1,3}% [█-▏ ]{0,12}$/;
const RESULTS = /^Results \((?<seconds>\d{1,9}\.\d\d)s/;
const COUNT = /^ {1,8}\d{1,9} [a-z]{1,20}$/;

export class Sugar {
  state: 'running' | 'results' | 'ended' = 'running';

  readonly #parser: Parser;
  readonly #recap: Recap;

  constructor(parser: Parser, recap: Recap) {
    this.#parser = parser;
    this.#recap = recap;
  }

  /** Whether the line is in sugar's own style. */
  takeRunning(line: string): boolean {
    const seconds = RESULTS.exec(line)?.groups?.seconds;
    const title = HEADLINE.exec(line)?.groups?.title;
    if (!seconds && !title && !PROGRESS.test(line.slice(-20))) return false;
    this.#recap.flush();
    if (title) this.#recap.begin(title);
    else if (seconds) {
      this.#parser.addDuration(Number(seconds) * 1000);
      this.state = 'results';
    }
    return true;
  }

  takeResult(line: string): LineResult {
    if (!line.startsWith(' ')) this.state = 'ended';
    if (this.state === 'ended' || !COUNT.test(line)) return UNCLAIMED;
    this.#parser.addTotals(readCounts(line.trim()));
    this.#parser.markComplete();
  }
}
