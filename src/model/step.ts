/** A stretch of one stream of a log: a CI step, or all of a log that has none. */
export class Step {
  /** The stream that it is a step of. */
  readonly channel: string;
  readonly title: string;
  /** The step of the stream around this one, as a job's step is around the steps of a docker build. */
  readonly parent: Step | undefined;
  /** Whether it comes after the work of the job, where nothing decides its verdict any more. */
  readonly isAside: boolean;
  /** Whether an earlier step of its stream has failed. */
  readonly followsFailure: boolean;
  /** The first attempt, where this step is part of a later one. */
  readonly retryOf: Step | undefined;
  /** What the CI system said of it. `replaced` is an attempt that was made again. */
  outcome: 'passed' | 'failed' | 'replaced' | undefined;
  /** The line that said `failed` or `replaced`. */
  ending: { number: number; text: string } | undefined;

  constructor({
    channel = '',
    title = '',
    parent,
    isAside = false,
    followsFailure = false,
    retryOf,
  }: Partial<Step> = {}) {
    this.channel = channel;
    this.retryOf = retryOf;
    this.title = title;
    this.parent = parent;
    this.isAside = isAside;
    this.followsFailure = followsFailure;
  }

  /** The nearest step that has an outcome: this one, or one around it. */
  get judged(): Step | undefined {
    return this.outcome ? this : this.parent?.judged;
  }

  /** Whether this step, or one around it, is such. */
  within(test: (step: Step) => boolean): boolean {
    return test(this) || (this.parent?.within(test) ?? false);
  }
}
