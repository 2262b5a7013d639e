/** What is kept of a step once its lines have left the window. */
import { detach } from '../model/text.js';
import type { RunHeader } from '../model/types.js';
import { quote, quoteAround } from './quote.js';
import { Scale } from './scale.js';
import type { QuotedLine } from './types.js';
import { isFrame, NOISE } from './weigh.js';
import type { Window } from './window.js';

/** Different lines that are kept of a step. */
const MAX_CLUES = 120;
/** Lines that are kept of its end. */
const TAIL_LINES = 20;
/** Runs of a step whose place is remembered. */
const MAX_RUNS = 200;
/** Lines of a step that are each weighed in full. */
const EXACT_LINES = 100_000;
/** What a line gains when the CI system marks it as an error. */
const MARKED = 4;

/** The last of the lines that say one thing. */
export interface Clue {
  weight: number;
  count: number;
  /** Among the lines of its step that say something. */
  position: number;
  /** Whether a stack follows it. */
  isThrown: boolean;
  /** The line itself comes first. */
  lines: QuotedLine[];
}

type Sighting = Omit<Clue, 'lines'> & { lines?: QuotedLine[]; index: number };

export class StepClues {
  /** By their likeness. */
  clues = new Map<string, Clue>();
  /** Its last lines that say something, the very last first. */
  tail: QuotedLine[] = [];
  /** How many of its lines say something. */
  size = 0;
  readonly runs: RunHeader[] = [];

  addRun(run: RunHeader): void {
    if (this.runs.push(run) > MAX_RUNS) this.runs.shift();
  }

  runAround(number: number): RunHeader | undefined {
    return this.runs.findLast(({ lines }) => lines.first <= number && number <= lines.last);
  }

  /** Takes in the lines at these places of the window. `marked` has the numbers of those marked as errors. */
  sift(window: Window, indices: readonly number[], marked: ReadonlySet<number>): void {
    let seen = new Map<string, Sighting>([...this.clues].map(([key, clue]) => [key, { ...clue, index: -1 }]));
    const telling: number[] = [];
    const scale = new Scale(this.size > EXACT_LINES);
    for (const [at, index] of indices.entries()) {
      const text = window.texts[index] as string;
      const own = scale.weigh(text, indices.length - at);
      if (own === NOISE) continue;
      const position = this.size + telling.push(index);
      const weight = marked.has(window.numbers[index] as number) ? Math.max(own, MARKED) + MARKED : own;
      if (weight === 0) continue;
      const likeness = scale.likenessOf(text);
      const earlier = seen.get(likeness);
      seen.set(likeness, {
        weight: Math.max(weight, earlier?.weight ?? 0),
        count: (earlier?.count ?? 0) + 1,
        position,
        isThrown: isFrame(window.texts[index + 1] ?? ''),
        index,
      });
      if (seen.size > 8 * MAX_CLUES) seen = best(seen);
    }
    this.size += telling.length;
    this.clues = new Map();
    for (const [likeness, { index, lines, ...clue }] of best(seen)) {
      this.clues.set(detach(likeness), { ...clue, lines: lines ?? quoteAround(window, index) });
    }
    const last = telling.slice(-TAIL_LINES).reverse();
    this.tail = [...last.map((index) => quote(window, index)), ...this.tail].slice(0, TAIL_LINES);
  }
}

/** The heaviest, the earliest first among equals, and also the latest, which may yet be near the failure. */
function best(seen: Map<string, Sighting>): Map<string, Sighting> {
  if (seen.size <= MAX_CLUES) return seen;
  const inOrder = [...seen].sort(([, a], [, b]) => a.position - b.position);
  const latest = inOrder.splice(-MAX_CLUES / 2);
  const heaviest = inOrder.sort(([, a], [, b]) => b.weight - a.weight).slice(0, MAX_CLUES / 2);
  return new Map([...heaviest, ...latest]);
}
