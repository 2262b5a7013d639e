import type { Location } from '../../../src/api/index.js';
import { locationOf } from '../text/location.js';

const FRAME = /^(?<file>(?:[A-Za-z]:)?[^\s:][^:]{0,500}):(?<line>\d{1,9})(?::in |$)/;
const LIBRARY = /[\\/](?:gems|lib[\\/]ruby)[\\/]|^<internal/;

/** The place in a line of a Ruby backtrace, unless it is in a gem or in Ruby itself. */
export function ownRubyFrame(frame: string): Location | undefined {
  const location = locationOf(FRAME.exec(frame)?.groups);
  return location && !LIBRARY.test(location.file) ? location : undefined;
}
