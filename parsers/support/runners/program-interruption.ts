import type { LineResult } from '../../../src/parser/index.js';
import { Interruption } from './interruption.js';

/** `ci.sh: line 4:  3616 Killed  ./kiln`, or `make: *** [Makefile:9: check] Killed`. */
const DEATH =
  /^(?:\S{1,300}: line \d{1,9}: {1,9}\d{1,9} (?:Killed|Terminated|Aborted|Segmentation fault|Bus error|Illegal instruction)|g?make(?:\[\d{1,4}\])?: \*\*\* \[)/;

/** For a test program that a script or make runs: they tell of its death in words of their own. */
export class ProgramInterruption extends Interruption {
  override other(line: string): LineResult {
    return super.other(DEATH.test(line) ? 'Killed' : line);
  }
}
