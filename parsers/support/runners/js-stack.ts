import type { Location } from '../../../src/api/index.js';
import { parseLocation } from '../text/location.js';

const FRAME = /^ {0,200}(?:at|❯) (?:async )?/;
/** Packages, and Node itself: `node:internal/timers`, or before version 16 `internal/timers.js` and `timers.js`. */
const LIBRARY = /node_modules|^node:|^internal\/|^(?:timers|events|module|net|node|_\w{1,30})\.js$|^<anonymous>/;

export function isStackFrame(line: string): boolean {
  return FRAME.test(line);
}

/** The place in a frame of V8 (`at run (a.js:1:2)`) or Vitest (`❯ run a.js:1:2`), unless it is a library's. */
export function ownFrame(line: string): Location | undefined {
  const start = FRAME.exec(line)?.[0];
  if (!start) return undefined;
  const frame = line.slice(start.length, line.endsWith(' {') ? -2 : undefined);
  // A path may hold brackets of its own, as in app/(admin)/page.test.js.
  const place = frame.endsWith(')') ? frame.slice(frame.indexOf(' (') + 2, -1) : frame;
  const location = parseLocation(start.includes('❯') ? place.slice(place.indexOf(' ') + 1) : place);
  return location && !LIBRARY.test(location.file) ? location : undefined;
}
