/**
 *     Checking formatting...
 *     [warn] src/shelf.js
 *     [warn] Code style issues found in the above file. Run Prettier with --write to fix.
 */
import { checker, type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { COLUMN, file, LINE, NUMBER, re, SCRIPT } from './shapes.js';

const START = /^Checking formatting\.\.\.$/;
const WRITTEN = re`^[^\s:]{1,500}\.(?:${SCRIPT}|json[c5]?|mdx?|ya?ml|s?css|less|html|graphql) ${NUMBER}ms(?: \((?:unchanged|cached)\)){0,2}$`;
const UNPARSED = re`^\[error\] ${file()}: (?<message>SyntaxError: .+) \(${LINE}:${COLUMN}\)$`;
const FAILED = /^(?:\[warn\] )?Code style issues found in |^Error occurred when checking code style in /;
const END = [FAILED, /^All matched files use Prettier code style!$|^\[warn\] Code style issues fixed in /];

const Prettier = checker({
  format: 'prettier',
  description: 'Prettier, with --check or --write',
  detect: [START, WRITTEN, UNPARSED, ...END],
  start: START,
  progress: WRITTEN,
  finding: [
    UNPARSED,
    /^\[(?<severity>warn)\] (?!Ignored |No parser )(?<file>[^\s:]{1,500}|[^\s:][^:]{0,500}\.\w{1,12})$/,
    /^\[error\] (?<message>(?:No files matching|No parser could|Invalid |Cannot find |Unable to |\S{1,500}: \w{0,30}Error: ).*)/,
  ],
  details: /^\[error\]/,
  message: 'The file is not formatted',
  end: END,
  failure: FAILED,
  endMarker: 'the verdict on the code style',
});

/** Scripts say `Checking formatting...` too, and go on with another tool. */
export class PrettierParser extends Prettier {
  #state: 'started' | 'doubted' | 'ended' = 'started';

  override parseLine(line: string): LineResult {
    const result = super.parseLine(line);
    if (END.some((pattern) => pattern.test(line)) || WRITTEN.test(line)) this.#state = 'ended';
    else if (this.#state === 'started' && result === UNCLAIMED && line.trim() !== '') this.#state = 'doubted';
    return result;
  }

  override endRun(): void {
    super.endRun();
    if (this.#state === 'doubted') this.discard();
  }
}
