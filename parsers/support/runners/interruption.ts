import { type LineResult, UNCLAIMED } from '../../../src/api/index.js';

/** A shell's echo, a package manager's banner or complaint, or the shell's word for a signal. */
const SHELL =
  /^(?:\$ \S|> @?[^\s@]{1,200}@[^\s@]{0,60} \S|npm (?:ERR!|error) |yarn run v|error Command failed| ?ELIFECYCLE |Killed\b|Terminated\b|Segmentation fault|Aborted\b)/;
/** How bash tells of a signal in a script: `ci.sh: line 4:  3616 Killed  ./kiln`. */
const DEATH =
  /^\S{1,300}: line \d{1,9}: {1,9}\d{1,9} (?:Killed|Terminated|Aborted|Segmentation fault|Bus error|Illegal instruction)/;
/** The shell's word alone, and no sentence that begins alike. */
const SIGNAL = /^(?:\^C|Killed|Terminated|Segmentation fault|Aborted)(?:: \d{1,2})?(?: {1,20}\(core dumped\))?$/;
const MAKE_FAILED = /^g?make(?:\[\d{1,4}\])?: \*\*\* \[/;
const TRACE = /^\+ [a-z./]/;

export function isShellLine(line: string): boolean {
  return SHELL.test(line) || TRACE.test(line);
}

export function isSignal(line: string): boolean {
  return SIGNAL.test(line) || DEATH.test(line);
}

/** Within a failure, `+ false` is a line of a diff and not the shell's trace. */
export function breaksFailure(line: string): boolean {
  return SHELL.test(line);
}

/**
 * A runner owns what its tests print, but one that was killed must not swallow the tools after it. Once the shell has
 * spoken, other lines are left to whoever wants them, until the runner is heard again.
 */
export class Interruption {
  #state: 'none' | 'open' | 'past' = 'none';

  get isOpen(): boolean {
    return this.#state === 'open';
  }

  get hasHappened(): boolean {
    return this.#state !== 'none';
  }

  /** What `parseLine` answers to a line that the runner did not write. */
  other(line: string): LineResult {
    if (isShellLine(line) || DEATH.test(line)) this.#state = 'open';
    if (this.isOpen) return UNCLAIMED;
  }

  /** The runner is heard. */
  resume(): void {
    if (this.isOpen) this.#state = 'past';
  }
}

/** For a test program that make runs. Under other runners, make's error is more likely a test's own output. */
export class ProgramInterruption extends Interruption {
  override other(line: string): LineResult {
    return super.other(MAKE_FAILED.test(line) ? 'Killed' : line);
  }
}
