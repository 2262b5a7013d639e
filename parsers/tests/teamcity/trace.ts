/** A service message may carry the trace of any language. */
import type { Location } from '../../../src/api/index.js';
import { ownFrame } from '../../support/runners/js-stack.js';
import { locationOf } from '../../support/text/location.js';

const FRAMES = [
  /^at (?!(?:java|jdk|sun|junit|org\.(?:junit|testng|assertj|hamcrest))[./])[\w$./<>]{1,500}\((?<file>[\w$.]{1,200}):(?<line>\d{1,9})\)$/, // JVM
  /^at [^)]{1,1000}\) in (?<file>.{1,500}):line (?<line>\d{1,9})$/, // .NET
  /^File "(?<file>[^"]{1,500})", line (?<line>\d{1,9})/, // Python
  /^(?<file>\S{1,500}\.\w{1,9}):(?<line>\d{1,9})(?::in |$)/, // PHP and Ruby
];
const JS_FRAME = /:\d{1,9}:\d{1,9}\)?$/;
const LIBRARY = /[\\/](?:vendor|gems|site-packages|unittest)[\\/]/;

/** The first place in it that is no library's. */
export function placeIn(trace: string): Location | undefined {
  for (const line of trace.split('\n').map((one) => one.trim())) {
    const groups = FRAMES.map((frame) => frame.exec(line)?.groups).find(Boolean);
    const place = JS_FRAME.test(line) ? ownFrame(line) : locationOf(groups);
    if (place && !LIBRARY.test(place.file)) return place;
  }
  return undefined;
}
