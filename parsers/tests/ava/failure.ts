/**
 * The text of a failure: its place, an excerpt, and what went wrong.
 *
 *       post.js:3
 *
 *        3: test('stamps twice', t => t.is(1, 2));
 *
 *       Difference (- actual, + expected):
 */

import type { FailureStyle } from '../../support/runners/failure-text.js';
import { ownFrame } from '../../support/runners/js-stack.js';
import { parseLocation } from '../../support/text/location.js';

const PLACE = /^ {0,2}\S{1,500}\.\w{1,9}:\d{1,9}$/;
const NO_PROSE = /^ {1,9}(?:\d{1,9}:|at )|^ {0,9}[›ℹ] /;
/** Says no more than that something was thrown. */
const THROWN = /^(?:Error thrown in test|Rejected promise returned by test)/;
const ERROR = /^(?<error>\w{0,60}Error\b[^{]{0,60}: .+)|^ {2}message: ['`](?<message>.+)['`],$/;
/** Enough for both sides of a difference. */
const VALUE_LINES = 2;

function summarise(details: string): string | undefined {
  const [first = '', ...rest] = details.split('\n').filter((one) => one && !PLACE.test(one) && !NO_PROSE.test(one));
  if (THROWN.test(first)) {
    const found = rest.map((one) => ERROR.exec(one)?.groups);
    return found.find((one) => one?.error)?.error ?? found.find(Boolean)?.message ?? first;
  }
  return first.endsWith(':') && rest.length <= VALUE_LINES ? [first, ...rest].join(' ') : first;
}

export const AVA_STYLE: FailureStyle = {
  locate: (line) => (PLACE.test(line) ? parseLocation(line.trim()) : ownFrame(line)),
  summarise,
};
