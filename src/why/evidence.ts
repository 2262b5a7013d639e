import { isFailure } from '../model/counts.js';
import { KEY_BEGINS, KEY_ENDS, MASK } from '../model/secrets.js';
import type { Step } from '../model/step.js';
import type { RunHeader, RunKind } from '../model/types.js';
import type { Listener } from '../parser/recording.js';
import { StepClues } from './clues.js';
import { KnownFailures } from './known.js';
import { type Facts, rank } from './rank.js';
import type { Lead } from './types.js';
import { Window } from './window.js';

/** Lines and characters before a failure in which a conversion looks for its cause. */
const NEAR = [2000, 1 << 20] as const;
/** Those in which `why` looks up what a parser has recorded. It weighs every line, however far back. */
const FAR = [20_000, 1 << 22] as const;
/** Steps whose clues are kept. */
const MAX_STEPS = 48;
/** The most lines of a private key. */
const KEY_LINES = 120;

/** Gathers from one log, in one pass and bounded memory, all that may tell why its job failed. */
export class Evidence {
  /** Whether every line is weighed, and not just those before a failure that needs a cause. */
  readonly isThorough: boolean;
  readonly source: string;
  readonly #window: Window;
  readonly #steps = new Map<Step, StepClues>();
  readonly #known = new KnownFailures();
  readonly #runKinds = new Map<number, RunKind>();
  readonly #marked = new Set<number>();
  /** How many of the window's lines have been sifted. */
  #sifted = 0;
  #keyLinesLeft = 0;
  #runs = 0;

  constructor(source: string, isThorough: boolean) {
    const [lines, chars] = isThorough ? FAR : NEAR;
    this.isThorough = isThorough;
    this.source = source;
    this.#window = new Window(lines, chars);
  }

  line(text: string, number: number, step: Step): void {
    if (!this.#window.add(this.isThorough ? this.#withoutKey(text) : text, number, step)) return;
    const count = this.#window.surplus;
    if (this.isThorough) this.#sift(count);
    this.#window.drop(count);
    this.#sifted = Math.max(0, this.#sifted - count);
    for (const marked of this.#marked) if (marked < (this.#window.numbers[0] ?? Infinity)) this.#marked.delete(marked);
  }

  get latestLines(): readonly string[] {
    return this.#window.texts;
  }

  /** The CI system has marked this line as an error. */
  mark(number: number): void {
    this.#marked.add(number);
  }

  run(run: RunHeader, step: Step): void {
    this.#cluesOf(step).addRun(run);
  }

  /** A step has failed, though it may have printed nothing. */
  failure(step: Step): void {
    this.#cluesOf(step);
  }

  /** Hears what the parsers of one stream record. */
  listener(currentStep: () => Step): Listener {
    const failedRuns = new Set<number>();
    return {
      nextRun: () => this.#runs++,
      hear: (event) => {
        if (event.type === 'case' && isFailure(event.case.status)) {
          this.#known.addCase(event.case, event.run, currentStep(), this.#window);
          failedRuns.add(event.run);
        } else if (event.type === 'diagnostic' && event.diagnostic.severity === 'error') {
          this.#known.addError(event.diagnostic, event.run, currentStep(), this.#window);
          failedRuns.add(event.run);
        } else if (event.type === 'end' && failedRuns.delete(event.run))
          this.#runKinds.set(event.run, event.header.kind);
      },
    };
  }

  /** The possible causes, best first: of one step with those inside it, or of the whole log. */
  leads(of?: Step): Lead[] {
    const wanted = (step: Step): boolean => !of || step.within((outer) => outer === of);
    this.#sift(this.#window.texts.length);
    const facts: Facts = {
      source: this.source,
      steps: new Map([...this.#steps].filter(([step]) => wanted(step))),
      known: this.#known.all.filter(({ step }) => wanted(step)),
      runKinds: this.#runKinds,
    };
    return rank(facts);
  }

  #sift(end: number): void {
    const bySteps = new Map<Step, number[]>();
    for (; this.#sifted < end; this.#sifted++) {
      const step = this.#window.steps[this.#sifted] as Step;
      if (!this.isThorough && step.outcome === 'passed') continue;
      if (!bySteps.get(step)?.push(this.#sifted)) bySteps.set(step, [this.#sifted]);
    }
    for (const [step, indices] of bySteps) this.#cluesOf(step).sift(this.#window, indices, this.#marked);
  }

  #cluesOf(step: Step): StepClues {
    const clues = this.#steps.get(step) ?? new StepClues();
    this.#steps.set(step, clues);
    if (this.#steps.size > MAX_STEPS) {
      const older = [...this.#steps.keys()].filter((one) => one !== step);
      const spare =
        older.find((one) => one.judged?.outcome === 'passed' || (one.followsFailure && !one.outcome)) ??
        older.find((one) => one.judged?.outcome !== 'failed');
      this.#steps.delete(spare ?? (older.at(-1) as Step));
    }
    return clues;
  }

  /** The body of a private key is masked here, since a quoted line does not show what stood before it. */
  #withoutKey(text: string): string {
    if (this.#keyLinesLeft === 0) {
      if (text.includes('PRIVATE KEY') && KEY_BEGINS.test(text) && !KEY_ENDS.test(text)) this.#keyLinesLeft = KEY_LINES;
      return text;
    }
    this.#keyLinesLeft = KEY_ENDS.test(text) ? 0 : this.#keyLinesLeft - 1;
    return text.replace(
      /(?<![\w+/-])(?:[A-Za-z\d+/]{40,200}={0,2}|[A-Za-z\d+/]{2,39}={1,2})(?=\W{0,4}$)|^[A-Za-z\d+/]{4,39}$/,
      MASK,
    );
  }
}
