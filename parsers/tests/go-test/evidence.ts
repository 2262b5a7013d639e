/**
 * Why a Go test failed or was skipped.
 *
 *         cart_test.go:12: total is 4, want 5
 *     panic: runtime error: index out of range [2] with length 0
 */
import type { Case } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';

export type Evidence = Pick<Case, 'message' | 'details' | 'location'>;

export const PANIC = /^(?:panic|fatal error): /;

/** Go 1.14 puts the test's name first. */
const LOG_ENTRY = /^[ \t]{1,80}(?:\S{1,500}: )?(?<file>(?:[A-Za-z]:)?[^\s:]{1,500}\.go):(?<line>\d{1,9}):(?: |$)/;
const TESTIFY_ERROR = /^[ \t]{1,80}Error:[ \t]{1,20}(?=\S)/;
const TEST_FRAME = /^[ \t]{1,8}(?<file>\S{1,1000}_test\.go):(?<line>\d{1,9})/;

/** Errors and mere logs look alike. The last entry is the cause of a `Fatal` or a `Skip`, and mostly of an `Error`. */
export function testEvidence(details: string): Evidence {
  const lines = details.split('\n');
  const assertion = lines.findIndex((line) => TESTIFY_ERROR.test(line));
  const at = lines.findLastIndex((line, index) => (assertion < 0 || index < assertion) && LOG_ENTRY.test(line));
  const entry = LOG_ENTRY.exec(lines[at] ?? '');
  if (!entry) return { message: lines.find((line) => PANIC.test(line)), details };
  const text = lines[assertion]?.replace(TESTIFY_ERROR, '') ?? (entry.input.slice(entry[0].length) || lines[at + 1]);
  return { message: text?.trim(), details, location: locationOf(entry.groups) };
}

/** The place is the first frame in a test's file, since a frame does not show whose code it is. */
export function panicEvidence(details: string): Evidence & { message: string } {
  const lines = details.split('\n');
  const frame = TEST_FRAME.exec(lines.find((line) => TEST_FRAME.test(line)) ?? '');
  const message = (lines[0] ?? '').replace(/ \[recovered[a-z, ]{0,20}\]$/, '');
  return { message, details, location: locationOf(frame?.groups) };
}
