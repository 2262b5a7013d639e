/**
 * A package whose script fails without a word must not pass with the others.
 *
 *     [web] npm run test:web exited with code 3
 *      ERROR  run failed: command  exited (3)
 */
import { isWithin, subchannel } from '../channel.js';
import type { LineSink } from '../sink.js';
import type { Label } from './label.js';
import { COMMAND_ENDS, KILLS_OTHERS, mayFail, WORKSPACE_FAILS } from './workspaces.js';

function mayBeCommand({ text, isClock }: Label): boolean {
  return !isClock && text.endsWith(']');
}

function codeOf(label: Label): string | undefined {
  if (!mayBeCommand(label) || !label.rest.includes(' exited with code ')) return undefined;
  return COMMAND_ENDS.exec(label.rest)?.groups?.code;
}

/** Turns what workspace runners say of a script's end into signals. */
export class Exits {
  readonly #sink: LineSink;
  /** Any logger may write what concurrently does. Its word counts where a label in brackets has been learnt. */
  #concurrent: { channel: string; state: 'running' | 'killing' } | undefined;
  #suspect: { label: Label; line: string; number: number; channel: string } | undefined;

  constructor(sink: LineSink) {
    this.#sink = sink;
  }

  /** A line that no run took. */
  hear(line: string, number: number, channel: string): void {
    if (mayFail(line) && WORKSPACE_FAILS.test(line)) this.#sink.signal('step-failed', line.trim(), number, channel);
    else if (this.#concurrent && line.startsWith(KILLS_OTHERS)) this.#concurrent.state = 'killing';
  }

  /** A line whose label is not learnt. */
  suspect(label: Label, line: string, number: number, channel: string): void {
    if ((codeOf(label) ?? '0') === '0') return;
    if (this.#concurrent?.channel === channel) this.ends(label, line, number, subchannel(channel, label.name));
    else this.#suspect ??= { label, line, number, channel };
  }

  /** A label has been learnt in the channel. */
  confirm(label: Label, channel: string): void {
    if (!mayBeCommand(label)) return;
    if (this.#concurrent?.channel !== channel) this.#concurrent = { channel, state: 'running' };
    const suspect = this.#suspect;
    if (suspect?.channel !== channel) return;
    this.#suspect = undefined;
    this.suspect(suspect.label, suspect.line, suspect.number, channel);
  }

  /** Whether the line ends the command whose channel this is. */
  ends(label: Label, line: string, number: number, channel: string): boolean {
    const code = codeOf(label);
    if (code === undefined) return false;
    if (code !== '0' && this.#concurrent?.state !== 'killing') this.#sink.signal('step-failed', line, number, channel);
    else this.#sink.signal('step', '', number, channel);
    return true;
  }

  forget(channel: string): void {
    if (this.#concurrent && isWithin(this.#concurrent.channel, channel)) this.#concurrent = undefined;
    if (this.#suspect && isWithin(this.#suspect.channel, channel)) this.#suspect = undefined;
  }
}
