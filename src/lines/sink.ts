import type { Signal } from './clean.js';

/** Hears the lines of each channel in their order. `channel` names one of a log's interleaved streams. */
export interface LineSink {
  /**
   * What a tool printed. Answer true if a run took the line: it is then that run's own, whatever stands before it.
   * Any other line may come once more, without its label and in the label's channel.
   */
  line(text: string, number: number, channel: string): unknown;
  /** What the CI system said. */
  signal(signal: Signal, text: string, number: number, channel: string): void;
}
