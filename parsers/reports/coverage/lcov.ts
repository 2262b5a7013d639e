/**
 * LCOV's tracefile. Not every writer gives a record its totals, so the lines are counted.
 *
 *     TN:
 *     SF:src/door.c
 *     DA:3,1
 *     DA:4,0
 *     LF:2
 *     LH:1
 *     end_of_record
 */
import { type LineResult, Parser, type RunKind, type SuiteType, UNCLAIMED } from '../../../src/api/index.js';
import { CoveredFiles, type Share, setShare } from './covered-files.js';

const FIGURE = /^(?:DA|FN|FNL|FNA|FNDA|FNF|FNH|BRDA|BRF|BRH|LF|LH|MCDC|MCF|MCH):\d|^VER:\S/;
const LINE = /^DA:(?<line>\d{1,9}),(?<hits>-?[\d.e+]{1,30})(?:,|$)/;
const NOT_TAKEN = /,[0-]$/;

export class LcovParser extends Parser {
  static override format = 'lcov';
  static override description = "LCOV's coverage tracefile, which c8, Istanbul, coverage.py and llvm-cov write too";
  static override kind: RunKind = 'benchmark';
  static override type: SuiteType = 'unit';
  static override detect = FIGURE;
  static override endMarker = 'end_of_record';

  /** `SF:` alone proves nothing: nmap's fingerprints begin so. */
  static override lookBehind(_line: string, earlier: readonly string[]): number | false {
    return earlier.at(-1)?.startsWith('SF:') ? 1 : false;
  }

  readonly #files = new CoveredFiles();
  /** Unknown once a file has come twice, since branches are not merged. */
  #branches: Share | undefined = { found: 0, hit: 0 };
  /** The open record's own totals, which count if it is a new file's and lists no line. */
  #record: (Share & { usesTotals: boolean }) | undefined;

  parseLine(line: string): LineResult {
    const record = this.#record;
    if (line.startsWith('SF:')) this.#begin(line.slice('SF:'.length));
    else if (line.startsWith('TN:')) this.startSection();
    else if (!record) return UNCLAIMED;
    else if (line.trimEnd() === 'end_of_record') {
      if (record.usesTotals) this.#files.addShare(record.found, Math.min(record.hit, record.found));
      this.#record = undefined;
      this.markComplete();
    } else if (FIGURE.test(line)) this.#takeFigure(line.trimEnd(), record);
    else return UNCLAIMED;
  }

  override endRun(): void {
    this.#files.addTable(this);
    setShare(this, 'lines', this.#files.total);
    if (this.#branches?.found) setShare(this, 'branches', this.#branches);
  }

  #begin(file: string): void {
    if (this.#record) this.markIncomplete('a record is cut short');
    this.startSection();
    const isNew = this.#files.enter(file.trimEnd());
    if (!isNew) this.#branches = undefined;
    this.#record = { found: 0, hit: 0, usesTotals: isNew };
  }

  #takeFigure(text: string, record: Share & { usesTotals: boolean }): void {
    const { line, hits } = LINE.exec(text)?.groups ?? {};
    if (line) {
      this.#files.addLine(Number(line), Number(hits) > 0);
      record.usesTotals = false;
    } else if (text.startsWith('LF:')) record.found = Number(text.slice('LF:'.length)) || 0;
    else if (text.startsWith('LH:')) record.hit = Number(text.slice('LH:'.length)) || 0;
    else if (text.startsWith('BRDA:') && this.#branches) {
      this.#branches.found++;
      if (!NOT_TAKEN.test(text)) this.#branches.hit++;
    }
  }
}
