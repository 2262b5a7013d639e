/** The kind of a failure that a parser has recorded. */
import type { Diagnostic, RunKind } from '../model/types.js';
import { isOfMachine, kindOf, namedKind } from './kinds.js';
import { CAUSE_KINDS, type CauseKind } from './types.js';

/** Of a message or its details, what is looked at. */
export const TELLING_CHARS = 1000;

/** A test that cannot reach a server, or that the machine kills, has not found a fault. */
export function kindOfCase(reason = '', run?: RunKind): CauseKind {
  if (run === 'lint') return 'check';
  const text = reason.slice(0, TELLING_CHARS);
  const kind = /assert|expect/i.test(text) ? undefined : namedKind(text);
  return kind && (kind === 'network' || isOfMachine(kind)) ? kind : 'test';
}

/** `line` is the error as the log has it, where that is known. */
export function kindOfError(error: Omit<Diagnostic, 'severity'>, run: RunKind | undefined, line = ''): CauseKind {
  const { message, code, details = '', location } = error;
  const stated = CAUSE_KINDS.find((kind) => kind === code);
  if (stated) return stated;
  const kind = namedKind(`${line}\n${message.slice(0, TELLING_CHARS)}`);
  if (kind && isOfMachine(kind)) return kind;
  if (run === 'lint') return kind === 'compile' ? kind : 'check';
  if (run === 'build' && location?.line && kind !== 'check' && kind !== 'dependency') return 'compile';
  if (!kind && /could not be collected|suite failed/i.test(message)) return 'test';
  const found = kind ?? kindOf(`${message.slice(0, TELLING_CHARS)}\n${details.slice(0, TELLING_CHARS)}`);
  if (found !== 'unknown') return found;
  return location?.line ? 'compile' : run === 'test' ? 'test' : found;
}
