import type { RunContext } from '../detect/open-run.js';
import { isWithin } from '../lines/channel.js';
import { mergeComponents } from '../model/normalise.js';
import { EXIT_FORMATS, type Findings } from '../model/report.js';
import type { Step } from '../model/step.js';
import { cleanMessage } from '../model/text.js';
import type { Component, Diagnostic } from '../model/types.js';
import type { Evidence } from '../why/evidence.js';
import type { Lead, QuotedLine } from '../why/types.js';
import { ANY_LINTER } from './excuse.js';
import { exitDiagnostic, exitRun, withCause } from './exit-run.js';
import { type StepRun, settle } from './settle.js';
import type { Stream } from './stream.js';

/** Steps of one log whose last words are kept. */
const MAX_LAST_WORDS = 100;
/** Lines that may follow the CI system's word that a job passed. After more, it spoke of some other job. */
const AFTER_THE_END = 3;

/** The latest runs, among which those of a step that has just failed are looked for. */
const NEAR_RUNS = 50;

type Failure = 'step-failed' | 'script-failed' | 'job-failed';

/** The runs of one log, and all that its CI system has said of how things ended. */
export class Job {
  readonly #context: RunContext;
  readonly #evidence: Evidence;
  readonly #components: Partial<Component>[] = [];
  readonly #found: (StepRun & { firstLine: number })[] = [];
  readonly #lastWords: { line: QuotedLine; step: Step }[] = [];
  /** For each stream in which a job has passed, the line that says so. */
  readonly #ends = new Map<Stream, number>();
  /** How a job in this log has gone wrong, by the CI system's word: `final` is past any retry or `catch`. */
  #trouble: 'none' | 'failure' | 'final' = 'none';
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

  hearPass({ number }: QuotedLine, step: Step): void {
    step.outcome ??= 'passed';
    this.#lastVerdict = number;
  }

  hearEnd(stream: Stream, number: number): void {
    this.#ends.set(stream, number);
    this.#lastVerdict = number;
  }

  /** A failure that no run explains becomes a run of its own, with its cause. */
  hearFailure(failure: Failure, line: QuotedLine, stream: Stream): void {
    const isOfStep = failure === 'step-failed';
    const step = isOfStep || !stream.worked || stream.worked.outcome ? stream.step : stream.worked;
    // Several lines may tell of one failure, and the later ones have no step of their own.
    const isRepeat = isOfStep ? stream.runs.failed && stream.worked !== step : this.#trouble !== 'none';
    if (!isRepeat || (failure === 'script-failed' && step === stream.worked)) {
      step.outcome = 'failed';
      step.ending ??= { number: line.number, text: cleanMessage(line.text) };
      this.#evidence.failure(step);
    }
    this.#ends.delete(stream);
    if (this.#trouble !== 'final') this.#trouble = failure === 'job-failed' ? 'final' : 'failure';
    this.#lastVerdict = line.number;
    const leads = (): Lead[] => this.#evidence.leads(isOfStep ? step : undefined);
    if (!(isOfStep ? stream.runs.failed : this.#runFailed)) {
      this.#add('ci', exitDiagnostic(line.text, leads()), line.number, step);
      return;
    }
    const failed = this.#found.slice(-NEAR_RUNS).filter((one) => one.step === step && one.run.verdict === 'fail');
    const [only] = failed;
    if (only && failed.length === 1) only.run = withCause(only.run, leads);
  }

  /** Gives the first attempt. */
  hearRetry(line: QuotedLine, stream: Stream): Step {
    const attempt = stream.worked && stream.worked.outcome !== 'passed' ? stream.worked : stream.step;
    attempt.outcome = 'replaced';
    attempt.ending = { number: line.number, text: cleanMessage(line.text) };
    this.#runFailed = this.#found.some(
      ({ run, step }) => run.verdict === 'fail' && step.judged?.outcome !== 'replaced',
    );
    if (this.#trouble === 'failure') this.#trouble = 'none';
    return attempt.retryOf ?? attempt;
  }

  hearLastWords({ lastWords: { found }, runs, step }: Stream): void {
    if (!found || runs.failed || this.#lastWords.at(-1)?.line === found) return;
    // A runner that reveals itself late may have taken them since, and one that broke off is no pass without them.
    const before = this.#found
      .slice(-NEAR_RUNS)
      .findLast(({ run }) => run.kind === 'test' && run.lines.first <= found.number);
    if (before?.step === step && (before.run.lines.last >= found.number || !before.run.complete)) return;
    if (this.#lastWords.push({ line: found, step }) > MAX_LAST_WORDS) this.#lastWords.shift();
  }

  /** The runs, in log order. */
  finish(): Findings {
    const ends = this.#trouble === 'final' ? [] : [...this.#ends];
    const passes = ends.filter(([stream, number]) => stream.lastLine - number <= AFTER_THE_END);
    const jobPassed = (step: Step): boolean => passes.some(([stream]) => isWithin(step.channel, stream.step.channel));

    if (this.#found.length > 0 || passes.length > 0) this.#addLastWords(jobPassed);
    const [pass] = passes;
    if (pass && this.#found.every(({ run }) => Object.hasOwn(EXIT_FORMATS, run.format))) {
      this.#add('ci', { note: 'the CI system says that the job passed; no tests were seen' }, pass[1], pass[0].step);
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
