/**
 * iperf3 as text (see rows.ts) or as JSON, and iperf 2.
 *
 *     Connecting to host 192.0.2.1, port 5201
 *     [ ID] Interval           Transfer     Bitrate         Retr  Cwnd
 *     [  5]   0.00-1.00   sec   112 MBytes   941 Mbits/sec    0    410 KBytes
 *     - - - - - - - - - - - - - - - - - - - - - - - - -
 *     [ ID] Interval           Transfer     Bitrate         Retr
 *     [  5]   0.00-1.00   sec   112 MBytes   941 Mbits/sec    0             sender
 *     [  5]   0.00-1.00   sec   111 MBytes   934 Mbits/sec                  receiver
 *
 *     iperf Done.
 */
import { END_OF_RECORD, type LineResult, Parser, type RunKind, UNCLAIMED } from '../../../src/api/index.js';
import { FigureTables } from '../../support/figures/figure-tables.js';
import { JsonLines } from '../../support/figures/json-lines.js';
import { CSV_HEADER, CSV_ROW } from './csv.js';
import { JsonReport } from './json.js';
import { HEADER, ROW_START } from './rows.js';
import { TextReport } from './text.js';

const START =
  /^(?:(?<client>Connecting to host \S{1,255}, port \d{1,5})|Accepted connection from \S{1,255}, port \d{1,5}|Client connecting to \S{1,255}, (?:TCP|UDP) port \d.{0,200})$/;
const ERROR = /^iperf3: (?:error|parameter error) - (?<message>.+)/;
/** iperf 2 does not put its name to these. Only the first kind is its own for sure. */
const CONNECT_FAILED = /^tcp connect (?:to \S{1,255} port \d{1,5} )?failed/;
const OLD_ERROR = /^(?:connect|write\d?|read|bind) failed: /;
const INTERRUPTED = /^iperf3: (?:interrupt - )?(?<message>the client has (?:terminated|unexpectedly closed).*)/;
/** A server says this when it is stopped between tests too. */
const SERVER_STOPPED = 'iperf3: interrupt - the server has terminated';
const SERVER_OUTPUT = 'Server output:';
const END = 'iperf Done.';

/** The third line of the document, which is the first that is iperf's own; or all of it on one line. */
const CONNECTED = /^\s{2,8}"connected":\s\[/;
const ONE_LINE = /^\{"(?:start":|event":"start","data":)\{"connected"/;
const EVENT = '{"event":';

export class IperfParser extends Parser {
  static override format = 'iperf';
  static override description =
    'iperf3 as text, JSON and JSON stream, and iperf 2 as text and CSV: TCP and UDP, client and server';
  static override kind: RunKind = 'benchmark';
  static override endMarker = 'its summary';
  static override detect = [
    START,
    HEADER,
    ROW_START,
    ERROR,
    CONNECT_FAILED,
    INTERRUPTED,
    CONNECTED,
    ONE_LINE,
    CSV_HEADER,
    CSV_ROW,
  ];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (line.startsWith('Accepted')) return earlier.slice(-4).some((one) => one.startsWith('Server listening on')) && 0;
    if (!CONNECTED.test(line)) return 0;
    return earlier.at(-2) === '{' && /^\s{1,4}"start":\s\{$/.test(earlier.at(-1) ?? '') ? 2 : false;
  }

  readonly #tables = new FigureTables(this);
  readonly #text = new TextReport(this, this.#tables);
  readonly #report = new JsonReport(this, this.#tables);
  readonly #json = new JsonLines(this, (key, value) => this.#report.take(key, value));
  #state: 'before' | 'text' | 'server output' | 'document' | 'events' = 'before';
  #lastError: string | undefined;

  parseLine(line: string): LineResult {
    this.#text.nextLine();
    if (this.#state === 'before' && line.startsWith('{')) this.#state = line.startsWith(EVENT) ? 'events' : 'document';
    else if (ONE_LINE.test(line)) return UNCLAIMED;
    if (this.#state === 'document') return this.#document(line);
    if (this.#state === 'events') return line.startsWith(EVENT) && this.#json.take(line) ? undefined : UNCLAIMED;
    return this.#textLine(line);
  }

  override endRun(): void {
    this.#text.end();
    this.#tables.end();
    if (this.#state === 'events' && this.#report.hasSummary) this.markComplete();
  }

  #textLine(line: string): LineResult {
    const start = START.exec(line)?.groups;
    if (start && this.#state === 'text') return UNCLAIMED;
    if (line === END) return END_OF_RECORD;
    if (line === SERVER_OUTPUT) {
      this.#state = 'server output';
      return this.#text.startServerOutput();
    }
    // In a pipe, what went to stderr comes before all that went to stdout, so a complaint does not begin the text.
    if (!start && !this.#text.take(line) && !this.#text.takeCsv(line)) return this.#complaint(line);
    if (start?.client) this.#text.expectReceiver();
    if (this.#state === 'before') this.#state = 'text';
  }

  #document(line: string): LineResult {
    if (!this.#json.take(line)) return UNCLAIMED;
    if (this.#json.isOpen) return;
    if (!this.#report.hasSummary) this.markIncomplete('the test ended without a summary');
    return END_OF_RECORD;
  }

  #complaint(line: string): LineResult {
    const interruption = INTERRUPTED.exec(line)?.groups?.message;
    if (interruption) return this.markIncomplete(interruption);
    if (line === SERVER_STOPPED && this.#text.hasJustPrinted) return this.markIncomplete('the server has terminated');
    const message = ERROR.exec(line)?.groups?.message;
    if (!message && !CONNECT_FAILED.test(line) && !OLD_ERROR.test(line)) return UNCLAIMED;
    // A client that is started again and again says the same each time.
    if (line !== this.#lastError) this.addError(message ?? line);
    this.#lastError = line;
  }
}
