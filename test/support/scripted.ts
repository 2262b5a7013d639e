import { Parser } from '../../src/index.js';

/** The run of a parser that is given no log: `script` does the recording. */
export function recorded(script) {
  class Scripted extends Parser {
    static endMarker = 'the totals';
    parseLine() {}
  }
  const parser = new Scripted();
  script(parser);
  return parser.report.runs[0];
}
