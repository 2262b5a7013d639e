import type { Router } from '../detect/router.js';
import { Step } from '../model/step.js';
import type { QuotedLine } from '../why/types.js';
import { LastWords } from './last-words.js';

/** One of a log's interleaved streams, and the CI step that it is in. */
export class Stream {
  readonly router: Router;
  /** Whether a run of this step has failed. The stream's parsers look at it. */
  readonly runs = { failed: false };
  step: Step;
  /** The last step that printed anything and was no aside: what a failure of the whole job is laid to. */
  worked: Step | undefined;
  lastWords = new LastWords();
  /** The step's last action error: its reason for failing, unless a run turns out to explain it. */
  suspect: QuotedLine | undefined;
  /** The number of the last line that a tool printed. */
  lastLine = 0;

  constructor(channel: string, parent: Step | undefined, routerFor: (stream: Stream) => Router) {
    this.step = new Step({ channel, parent });
    this.router = routerFor(this);
  }

  /** Whether a run took the line. */
  route(text: string, number: number): boolean {
    const taken = this.router.route(text, number);
    if (taken) this.lastWords.runGoesOn();
    else this.lastWords.hear(text, number);
    if (text === '') return taken;
    this.lastLine = number;
    if (!this.step.isAside) this.worked = this.step;
    return taken;
  }

  nextStep(next: Pick<Partial<Step>, 'title' | 'isAside' | 'retryOf'> = {}): void {
    const { channel, parent, outcome, followsFailure, isAside, retryOf } = this.step;
    this.step = new Step({
      channel,
      parent,
      isAside,
      followsFailure: !next.retryOf && (followsFailure || outcome === 'failed'),
      retryOf: outcome === undefined ? retryOf : undefined,
      ...next,
    });
    this.lastWords = new LastWords();
  }
}
