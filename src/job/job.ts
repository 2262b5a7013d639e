import type { RunContext } from '../detect/open-run.js';
import { isWithin } from '../input/channel.js';
import { mergeComponents } from '../model/normalise.js';
import { EXIT_FORMATS, type Findings } from '../model/report.js';
import type { Step } from '../model/step.js';
import { cleanMessage } from '../model/text.js';
import type { Component, Diagnostic } from '../model/types.js';
import type { Evidence } from '../why/evidence.js';
import type { QuotedLine } from '../why/types.js';
import { ANY_LINTER } from './excuse.js';
import { exitDiagnostic, exitRun } from './exit-run.js';
import { type StepRun, settle } from './settle.js';
import type { Stream } from './stream.js';

/** Steps of one log whose last words are kept. */
const MAX_LAST_WORDS = 100;
/** Lines that may follow the CI system's word that a job passed. After more, it spoke of some other job. */
const AFTER_THE_END = 3;

type Failure = 'step-failed' | 'script-failed' | 'job-failed';

/** The runs of one log, and all that its CI system has said of how things ended. */
export class Job {
  readonly #context: RunContext;
  readonly #evidence: Evidence;
  readonly #components: Partial<Component>[] = [];
  readonly #found: (StepRun & { firstLine: number })[] = [];
  readonly #lastWords: { line: QuotedLine; step: Step }[] = [];
  /** For each stream that a job has ended in, where, and whether in so many words. */
  readonly #ends = new Map<Stream, { number: number; isStated: boolean }>();
  /** How a job in this log has gone wrong, by the CI system's word: `final` is past any retry or `catch`. */
  #trouble: 'none' | 'error' | 'failure' | 'final' = 'none';
  #runFailed = false;
  #lastVerdict = 0;

  constructor(context: RunContext, evidence: Evidence) {
    this.#context = context;
    this.#evidence = evidence;
  }

  /** Whether one of the runs failed, so that it explains a bad exit. */
  keep({ component, runs }: Findings, firstLine: number, step: Step): boolean {
    this.#components.push(component);
    for (const run of runs) {
      this.#found.push({ run, step, firstLine });
      this.#evidence.run(run, step);
    }
    const failed = runs.some(({ verdict, format }) => verdict === 'fail' && format !== ANY_LINTER);
    this.#runFailed ||= failed;
    return failed;
  }

  hearError(): void {
    if (this.#trouble === 'none') this.#trouble = 'error';
  }

  hearPass({ number }: QuotedLine, step: Step): void {
    step.outcome ??= 'passed';
    this.#lastVerdict = number;
  }

  hearEnd(stream: Stream, number: number, isStated: boolean): void {
    this.#ends.set(stream, { number, isStated });
    this.#lastVerdict = number;
  }

  /** A failure that no run explains becomes a run of its own, with its cause. */
  hearFailure(failure: Failure, line: QuotedLine, stream: Stream): void {
    const isOfStep = failure === 'step-failed';
    const isRepeat = isOfStep
      ? stream.runs.failed && stream.worked !== stream.step
      : this.#trouble === 'failure' || this.#trouble === 'final';
    const step = isOfStep || !stream.worked || stream.worked.outcome ? stream.step : stream.worked;
    if (!isRepeat || (step.outcome === undefined && stream.worked === step && failure === 'script-failed')) {
      step.outcome = 'failed';
      step.ending ??= { number: line.number, text: cleanMessage(line.text) };
      this.#evidence.failure(step);
    }
    if (this.#trouble !== 'final') this.#trouble = failure === 'job-failed' ? 'final' : 'failure';
    this.#lastVerdict = line.number;
    if (isOfStep ? stream.runs.failed : this.#runFailed) return;
    const diagnostic = exitDiagnostic(line.text, this.#evidence.leads(isOfStep ? step : undefined));
    this.#add('ci', diagnostic, line.number, step);
  }

  /** Gives the first attempt. */
  hearRetry(line: QuotedLine, stream: Stream): Step {
    const attempt = stream.worked && stream.worked.outcome !== 'passed' ? stream.worked : stream.step;
    attempt.outcome = 'replaced';
    attempt.ending = { number: line.number, text: cleanMessage(line.text) };
    this.#runFailed = this.#found.some(
      ({ run, step }) => run.verdict === 'fail' && step.judged?.outcome !== 'replaced',
    );
    if (this.#trouble === 'failure') this.#trouble = 'error';
    return attempt.retryOf ?? attempt;
  }

  hearLastWords({ lastWords: { found }, runs, step }: Stream): void {
    if (!found || runs.failed || this.#lastWords.at(-1)?.line === found) return;
    // A runner that reveals itself late has taken its lines since.
    const isInRun = this.#found.findLast(({ run }) => run.kind === 'test' && run.lines.first <= found.number);
    if (isInRun?.step === step && isInRun.run.lines.last >= found.number) return;
    if (this.#lastWords.push({ line: found, step }) > MAX_LAST_WORDS) this.#lastWords.shift();
  }

  /** The runs, in log order. */
  finish(): Findings {
    const ends = [...this.#ends].filter(([stream, { number }]) => stream.lastLine - number <= AFTER_THE_END);
    const passes = ends.filter(([, { isStated }]) => (isStated ? this.#trouble !== 'final' : this.#trouble === 'none'));
    const jobPassed = (step: Step): boolean => passes.some(([stream]) => isWithin(step.channel, stream.step.channel));

    if (this.#found.length > 0 || passes.length > 0) this.#addLastWords(jobPassed);
    const [pass] = passes;
    if (pass && this.#found.every(({ run }) => Object.hasOwn(EXIT_FORMATS, run.format))) {
      this.#add(
        'ci',
        { note: 'the CI system says that the job passed; no tests were seen' },
        pass[1].number,
        pass[0].step,
      );
    }
    const inOrder = this.#found.sort((a, b) => a.firstLine - b.firstLine);
    const runs = settle(inOrder, { jobPassed, lastVerdict: this.#lastVerdict });
    return { component: mergeComponents(this.#components), runs };
  }

  #addLastWords(jobPassed: (step: Step) => boolean): void {
    for (const { line, step } of this.#lastWords) {
      const outcome = step.judged?.outcome;
      if (outcome === 'passed' || jobPassed(step)) {
        this.#add('process', { severity: 'warning', message: line.text.trim() }, line.number, step);
      } else if (outcome !== 'failed' && !this.#runFailed) {
        this.#add('process', exitDiagnostic(line.text, this.#evidence.leads(step)), line.number, step);
      }
    }
  }

  #add(format: keyof typeof EXIT_FORMATS, said: Diagnostic | { note: string }, line: number, step: Step): void {
    this.keep(exitRun(format, said, this.#context, line), line, step);
  }
}
