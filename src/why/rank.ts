/** Scores what is known of one log: what parsers recorded, lines that look like trouble, and how steps ended. */
import { likenessOf } from '../model/likeness.js';
import type { Step } from '../model/step.js';
import type { RunHeader, RunKind } from '../model/types.js';
import type { Clue, StepClues } from './clues.js';
import { kindOfEnding } from './endings.js';
import { isOfMachine, kindOfPassage } from './kinds.js';
import type { Known } from './known.js';
import { locationOf } from './location.js';
import { Passages } from './passages.js';
import type { Lead, QuotedLine, WeighedLine } from './types.js';
import { isNoise, isProgress } from './weigh.js';

export interface Facts {
  source: string;
  steps: ReadonlyMap<Step, StepClues>;
  known: readonly Known[];
  runKinds: ReadonlyMap<number, RunKind>;
}

/** On the scale of a line's weight. */
const SCORE = {
  /** A failed test or an error that a parser recorded: less without a reason, and for each before it in its run. */
  known: 11,
  noReason: -2,
  laterInRun: -0.5,
  /** A time-out, a cancellation or a signal, by the CI system's word; and what a line gains that bears it out. */
  ending: 12,
  confirmed: 5,
  /** The last line of a failed step, whatever it says, and what each before it loses. */
  tail: 4.9,
  earlierInTail: -0.12,
  /** A cause that is so clear needs only a few of those lines beside it. */
  clear: 9,
  /** What each further line of a cause loses. */
  further: -1.3,
  /** The most that is gained by being near the end of the step. It is halved at `nearLines`. */
  near: 4,
  nearLines: 25,
  inGreenRun: -6,
  /** The least weight of a line that is shown although a parser has explained its step. */
  besideKnown: 4,
  /** By what became of the step. */
  laterFailure: -1.5,
  earlierStep: -2,
  passedStep: -8,
  /** A line is left out when it is this far behind the best of its step, or below `least`. */
  behind: 9.5,
  least: 2.5,
} as const;

const CHECKED_STEPS = 3;
const BESIDE_CLEAR = 5;

const nearness = (lines: number): number => SCORE.near / (1 + Math.max(0, lines) / SCORE.nearLines);

function titleOf(step: Step | undefined): string | undefined {
  return step && (step.title || titleOf(step.parent));
}

function fading(lines: readonly QuotedLine[], score: number, loss: number = SCORE.further): WeighedLine[] {
  return lines.map((line, depth) => ({ ...line, worth: score + depth * loss }));
}

const isGreen = (run: RunHeader | undefined): boolean => run?.verdict === 'pass' && run.kind === 'test';
const isWorthQuoting = ({ worth }: WeighedLine): boolean => worth >= SCORE.least;

type Placed = Lead & { of: Step };

class Ranking {
  readonly #facts: Facts;
  /** The steps that failed. Where the log names none, the last that did any of the job's work. */
  readonly #culprits: Step[];
  /** The steps just before one that failed without a word, which may only have checked their work. */
  readonly #checked: Step[];
  readonly #reasons: Known[];

  constructor(facts: Facts) {
    this.#facts = facts;
    this.#reasons = facts.known.filter(({ hasReason, summary }) => hasReason && !isNoise(summary));
    const endOf = ({ tail }: StepClues): number => tail[0]?.number ?? 0;
    const steps = [...facts.steps].sort(([, a], [, b]) => endOf(a) - endOf(b));
    const failed = steps.flatMap(([step]) => (step.outcome === 'failed' ? step : []));
    const worked = steps.filter(([step, { size }]) => size > 0 && !step.within((one) => one.isAside));
    const last = worked.findLast(([step]) => step.judged?.outcome !== 'passed')?.[0];
    this.#culprits = failed.length > 0 || !last ? failed : [last.judged ?? last];
    this.#checked = failed.flatMap((step) => {
      if (this.#lastLines(step).length > 0) return [];
      const before = worked.filter(([, clues]) => endOf(clues) < (step.ending?.number ?? 0));
      return before.slice(-CHECKED_STEPS).map(([one]) => one);
    });
  }

  /** Best first, and each line once. */
  leads(): Lead[] {
    const all = [...this.#ofKnown(), ...this.#ofClues()];
    all.push(...this.#culprits.flatMap((step) => this.#ofEnding(step, all)));
    const passages = new Passages();
    const floors = new Map<Step | undefined, number>();
    for (const { of, ...lead } of all.sort((a, b) => b.score - a.score)) {
      const scope = this.#culprits.find((step) => step === (of.judged ?? of)) ?? this.#culprits[0];
      const floor = floors.get(scope) ?? Math.max(SCORE.least, lead.score - SCORE.behind);
      floors.set(scope, floor);
      if (lead.score >= floor || lead.isKnown) passages.add({ ...lead, lines: lead.lines.filter(isWorthQuoting) });
    }
    for (const step of this.#culprits) {
      const isClear = all.some(({ of, score }) => (of.judged ?? of) === step && score >= SCORE.clear);
      const tail = this.#tailOf(step)
        .slice(0, isClear ? BESIDE_CLEAR : undefined)
        .filter(({ worth }) => worth >= (floors.get(step) ?? 0));
      const [last] = tail;
      if (!last) continue;
      const { of: _of, ...lead } = this.#lead(step, { text: last.text, lines: tail, score: last.worth });
      passages.addTail(lead);
    }
    return passages.leads;
  }

  #lead(of: Step, { text, lines, score }: { text: string; lines: WeighedLine[]; score: number }): Placed {
    const step = titleOf(of);
    const kind = kindOfPassage(lines, step);
    const { source } = this.#facts;
    return { of, source, step, kind, summary: text.trim(), count: 1, lines, likeness: likenessOf(text), score };
  }

  /** What a lead gains or loses by its step. Nothing that follows the failure can be its cause. */
  #standing(step: Step): number {
    const judged = step.judged ?? step;
    if (this.#culprits.includes(judged)) return judged.followsFailure ? SCORE.laterFailure : 0;
    if (judged.outcome === 'failed') return 0;
    if (step.within((one) => one.isAside || one.followsFailure)) return -Infinity;
    return judged.outcome === 'passed' && !this.#checked.includes(step) ? SCORE.passedStep : SCORE.earlierStep;
  }

  #isExplained(step: Step): boolean {
    return this.#reasons.some((known) => known.step.within((outer) => outer === step));
  }

  *#ofKnown(): Generator<Placed> {
    const ranks = new Map<number, number>();
    for (const known of this.#facts.known) {
      const { step, run, summary, count, location, likeness } = known;
      // A parser may record `make: *** [all] Error 1`, which is no more a cause for that.
      if (isNoise(summary) && known.hasReason && this.#facts.steps.get(step)?.size) continue;
      const rank = ranks.get(run) ?? 0;
      ranks.set(run, rank + 1);
      const clues = this.#facts.steps.get(step);
      const number = known.lines[0]?.number ?? 0;
      const end = clues?.runs.findLast(({ lines }) => lines.first <= number)?.lines.last ?? number;
      const score =
        SCORE.known +
        Math.max(this.#standing(step), SCORE.passedStep) +
        nearness((clues?.tail[0]?.number ?? end) - end) +
        (known.hasReason ? 0 : SCORE.noReason) +
        Math.min(rank, 10) * SCORE.laterInRun;
      const kind = known.kindIn(this.#facts.runKinds.get(run));
      const lines = fading(known.lines, Math.max(score, SCORE.least));
      yield {
        ...this.#lead(step, { text: summary, lines: [], score }),
        lines,
        kind,
        count,
        location,
        likeness,
        isKnown: true,
      };
    }
  }

  *#ofClues(): Generator<Placed> {
    for (const [step, clues] of this.#facts.steps) {
      if (this.#standing(step) === -Infinity) continue;
      for (const clue of clues.clues.values()) yield* this.#ofClue(clue, step, clues);
    }
  }

  *#ofClue({ weight, count, position, isThrown, ...clue }: Clue, step: Step, clues: StepClues): Generator<Placed> {
    const { number, text } = clue.lines[0] as QuotedLine;
    const run = clues.runAround(number);
    const lines = clue.lines.filter((line) => isGreen(run) || !isGreen(clues.runAround(line.number)));
    const green = isGreen(run) ? SCORE.inGreenRun : 0;
    let score = weight + nearness(clues.size - position) + green + this.#standing(step);
    if (score < SCORE.least - SCORE.confirmed) return;
    const lead = this.#lead(step, { text, lines: fading(lines, score), score });
    if (this.#isExplained(step) && !isOfMachine(lead.kind)) {
      // A runner that tells its failures has said it all: the rest is its tests' chatter, or the same again.
      if (run?.complete && run.counts.failed > 0) return;
      if (weight < SCORE.besideKnown || this.#reasons.some(({ likeness }) => lead.likeness.includes(likeness))) return;
    }
    const ending = step.judged?.ending;
    if (ending && kindOfEnding(ending.text) === lead.kind && score > SCORE.tail + 1) score += SCORE.confirmed;
    const kind = isThrown && lead.kind === 'unknown' ? 'exception' : lead.kind;
    yield { ...lead, kind, count, location: locationOf(text), lines: fading(lines, score), score };
  }

  /** The CI's own word, where it tells a kind that no line does, or where the step has printed nothing. */
  #ofEnding(step: Step, others: readonly Placed[]): Placed[] {
    const { ending } = step;
    const kind = ending && kindOfEnding(ending.text);
    const tail = this.#lastLines(step);
    const isToldBetter = others.some(
      (one) => one.kind === kind && one.of.judged === step && one.score > SCORE.ending - 2,
    );
    if (!ending || (kind ? isToldBetter : tail.length > 0 || this.#isExplained(step))) return [];
    const score = (kind ? SCORE.ending : SCORE.tail) + this.#standing(step);
    const lead = this.#lead(step, { text: ending.text, lines: fading([ending], score), score });
    return [{ ...lead, kind: kind ?? lead.kind }];
  }

  /** Back to the last tests that passed, and without most of the progress that a tool had made. */
  #lastLines(step: Step): QuotedLine[] {
    const inner = [...this.#facts.steps].filter(([one]) => (one.judged ?? one) === step);
    const lines = inner.flatMap(([, clues]) => {
      const green = clues.tail.findIndex(({ number }) => isGreen(clues.runAround(number)));
      return green < 0 ? clues.tail : clues.tail.slice(0, green);
    });
    return lines.sort((a, b) => b.number - a.number).filter(({ text }, at) => at < 2 || !isProgress(text));
  }

  #tailOf(step: Step): WeighedLine[] {
    if (this.#isExplained(step)) return [];
    const lines = this.#lastLines(step);
    const score = lines.every(({ text }) => isProgress(text)) ? SCORE.least : SCORE.tail;
    return fading(lines, score + this.#standing(step), SCORE.earlierInTail);
  }
}

export function rank(facts: Facts): Lead[] {
  return new Ranking(facts).leads();
}
