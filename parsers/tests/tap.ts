/**
 * The Test Anything Protocol, 12 to 14, and the kernel's KTAP.
 *
 *     TAP version 14
 *     1..2
 *     # Subtest: cart
 *         ok 1 - is empty
 *         1..1
 *     ok 1 - cart
 *     not ok 2 - rounds half up # TODO
 */
import { type LineResult, Parser, UNCLAIMED } from '../../src/api/index.js';
import { DIED, PLAN, TapStream } from '../support/tap/stream.js';

const DURATION = /^# (?:duration_ms |time=)(?<ms>\d{1,12}(?:\.\d{1,12})?)(?:ms)?$/;
/** Without a number or a dash, a pass could be any tool's word. */
const BARE_PASS = /^ok(?:$| [^\s\d-]| \d{1,15}[^\s\d])/;
const NUMBERED = /^(?:not )?ok (?<number>\d{1,15})(?:[ \t]|$)/;
/** What stands between points: comments, YAML and subtests. */
const FILLER = /^(?:[#\s]|$)/;

/** How many of the earlier lines hold bare passes that the plan or point on this line shows to be TAP. */
function barePassesBefore(line: string, earlier: readonly string[]): number {
  const stated = PLAN.exec(line)?.groups?.planned;
  const number = NUMBERED.exec(line)?.groups?.number;
  if (!stated && !line.startsWith('ok') && !line.startsWith('not ok')) return 0;
  const wanted = stated ? Number(stated) : number ? Number(number) - 1 : undefined;
  let [found, first] = [0, earlier.length];
  for (let at = earlier.length - 1; at >= 0 && found !== wanted; at--) {
    const text = earlier[at] ?? '';
    if (BARE_PASS.test(text)) [found, first] = [found + 1, at];
    // Tests print between their points, but only a number tells how far back to look.
    else if (!FILLER.test(text) && (found === 0 || wanted === undefined)) break;
  }
  // Many a script says `ok` before it starts the tests.
  if (found === 1 && stated && earlier[first] === 'ok') return 0;
  return found === (wanted ?? found) ? earlier.length - first : 0;
}

export class TapParser extends Parser {
  static override format = 'tap';
  static override description = 'TAP 12 to 14 (Test::More, bats, tape, pgTAP, node), KTAP and kselftest';
  static override endMarker = 'its plan';
  static override detect = [
    /^[ \t]{0,8}(?:K?TAP [Vv]ersion \d{1,3}\s*$|# Subtest: )/,
    /^1\.\.\d{1,30}(?:[ \t]*#|[ \t]*$)/,
    /^(?:not )?ok (?:\d{1,15}(?:[ \t]|$)|- )/,
    /^(?:not ok(?: |$)|Bail out!)/,
    BARE_PASS,
  ];

  static override lookBehind(line: string, earlier: readonly string[], forced = false): number | false {
    if (forced) return earlier.length;
    return !BARE_PASS.test(line) && barePassesBefore(line, earlier);
  }

  readonly #stream = new TapStream(this);
  /** `after`: the plan is met and other output has come, so a comment is no longer TAP's. */
  #state: 'before' | 'running' | 'after' = 'before';

  parseLine(line: string): LineResult {
    if (this.#state === 'after' && line.startsWith('#') && !DIED.test(line)) return UNCLAIMED;
    const taken = this.#stream.take(line);
    if (taken === 'next') return UNCLAIMED;
    if (taken === 'tap') {
      this.#state = 'running';
      return;
    }
    if (this.#state === 'before') return UNCLAIMED;
    if (taken === 'comment') return this.addDuration(Number(DURATION.exec(line)?.groups?.ms));
    if (!this.#stream.plan.isMet) return;
    if (line !== '') this.#state = 'after';
    return UNCLAIMED;
  }

  override endRun(): void {
    this.#stream.end();
    if (this.#stream.plan.planned !== undefined) this.markComplete();
  }
}
