/**
 * A mark a test. The runner ends their line only with its run, so the words of the shell that saw it die stand in that
 * line.
 *
 *     ..F.Killed
 *     ...ci.sh: line 4:  3616 Killed  rspec
 *     ..$ make docs
 */
import { isShellLine, isSignal } from './interruption.js';

export interface Marked {
  count: number;
  /** What follows the marks in their line. */
  rest: string;
}

/** `marks` matches at the start of a line. */
export function splitMarks(line: string, marks: RegExp): Marked {
  const count = marks.exec(line)?.[0].length ?? 0;
  return { count, rest: line.slice(count) };
}

export function isShellSpeaking(text: string): boolean {
  return isShellLine(text) || isSignal(text);
}

/** Whether the line has marks, and nothing after them but the shell's words. */
export function isProgress(line: string, marks: RegExp): boolean {
  const { count, rest } = splitMarks(line, marks);
  return count > 0 && (rest === '' || isShellSpeaking(rest));
}
