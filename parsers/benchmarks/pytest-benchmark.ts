/**
 * pytest-benchmark's tables, which are read beside the pytest run that prints them, and its JSON.
 *
 *     ------------------ benchmark 'io': 2 tests -------------------
 *     Name (time in ms)       Mean            Outliers       OPS
 *     --------------------------------------------------------------
 *     test_load             1.0662 (1.0)           1;0  937.9402 (1.0)
 *     test_save             2.0724 (1.94)          0;0  482.5434 (0.51)
 *     --------------------------------------------------------------
 *
 *     Legend:
 */
import { type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { scaled, wordsOf } from '../support/figures/cells.js';
import { type Figure, figure } from '../support/figures/figure-tables.js';
import { type JsonObject, objectOf, textOf } from '../support/figures/json-lines.js';
import { Misfits } from '../support/figures/misfits.js';
import { JsonResults } from './support/json-results.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';
import { factorOf } from './support/units.js';

const TITLE = /^-{1,1000} benchmark(?: ['"](?<group>.{0,500})['"])?: \d{1,9} tests -{1,1000}$/;
const HEADER = /^Name \(time in (?<unit>[num]?s)\)(?<columns> .+)/;
const OPS_UNIT = / \((?<prefix>[KM])ops\/s\)/;
const RULE = /^-{10,2000}$/;
/** How a figure compares with the best of its column. */
const RATIO = /^\((?:>?[\d.]{1,20}|inf|nan)\)$/;
const CELL = /^(?:[\d,.;]{1,40}|inf|nan)$/;
/** With `--benchmark-compare`, a name says which run it is from. */
const SOURCE = / \((?:NOW|(?<saved>\d{4}\S{0,100}))\)$/;
const REGRESSION = /^\s{1,8}(?<message>\S.{0,500} - Field '\w{1,20}' has failed \w{1,40}Check: .+)/;
const JSON_START = /^(?: {2,4}"machine_info": \{$|\{"machine_info": ?\{"node":)/;

const TIMES = ['Min', 'Max', 'Mean', 'StdDev', 'Median', 'IQR'];
const OUTLIERS = ['StdDev outliers', 'IQR outliers'];

export class PytestBenchmarkParser extends BenchmarkParser {
  static override format = 'pytest-benchmark';
  static override description = "pytest-benchmark's tables, beside their pytest run, and its JSON";
  static override endMarker = 'its last table';
  static override detect = [TITLE, JSON_START];
  static override clue = /- benchmark[: ]|"machine_info"/;
  static override aside = 'watcher' as const;

  readonly #misfits = new Misfits(this);
  #state: 'between' | 'titled' | 'headed' | 'rows' | 'closed' = 'between';
  #json: JsonResults | undefined;
  #group: string | undefined;
  #columns: string[] = [];
  #unit = 's';
  #opsFactor = 1;

  parseLine(line: string): LineResult {
    const title = TITLE.exec(line)?.groups;
    if (title || JSON_START.test(line)) return this.#begin(line, title);
    if (this.#json) return this.#json.take(line);
    if (this.#state === 'titled') return this.#takeHeader(line);
    if (this.#state === 'between' || this.#state === 'closed') return this.#takeBetween(line);
    if (RULE.test(line)) this.#state = this.#state === 'headed' ? 'rows' : 'closed';
    else if (!this.#takeRow(line)) return UNCLAIMED;
  }

  override endRun(): void {
    this.#misfits.end();
    super.endRun();
  }

  #begin(line: string, title: Record<string, string | undefined> | undefined): LineResult {
    this.startSection();
    this.#state = title ? 'titled' : 'between';
    this.#group = title?.group;
    this.#json = title ? undefined : new JsonResults(this, 'benchmarks', (result) => this.#takeResult(result));
    // The brace that opens the document was on the line before.
    return this.#json?.take(line.startsWith('{') ? line : `{${line}`);
  }

  #takeHeader(line: string): LineResult {
    const { unit, columns } = HEADER.exec(line)?.groups ?? {};
    if (!unit || !columns) return UNCLAIMED;
    this.#state = 'headed';
    this.#unit = unit;
    this.#opsFactor = factorOf(OPS_UNIT.exec(columns)?.groups?.prefix);
    this.#columns = wordsOf(columns.replace(OPS_UNIT, ''));
  }

  #takeBetween(line: string): LineResult {
    const message = REGRESSION.exec(line)?.groups?.message;
    if (message) this.addError(message);
    else if (this.#state === 'closed' && line === 'Legend:') {
      this.#state = 'between';
      this.markComplete();
    } else return UNCLAIMED;
  }

  /** A name may hold spaces, so the cells are taken from the right. */
  #takeRow(line: string): boolean {
    const words = wordsOf(line);
    const figures: Figure[] = [];
    for (const column of this.#columns.toReversed()) {
      if (RATIO.test(words.at(-1) ?? '')) words.pop();
      const cell = words.pop() ?? '';
      if (!CELL.test(cell) || words.length === 0) {
        this.#misfits.count();
        return false;
      }
      figures.unshift(...this.#figuresOf(column, cell.replaceAll(',', '')));
    }
    const name = words.join(' ');
    const isSaved = SOURCE.exec(name)?.groups?.saved !== undefined;
    const subject = [figure('group', this.#group), figure('Name', isSaved ? name : name.replace(SOURCE, ''))];
    this.tables.add(isSaved ? 'saved results' : 'results', [...subject, ...figures]);
    return true;
  }

  #figuresOf(column: string, cell: string): Figure[] {
    if (column === 'Outliers') return OUTLIERS.map((name, index) => measured(name, Number(cell.split(';')[index])));
    if (column === 'OPS') return [measured(column, scaled(Number(cell), this.#opsFactor), 'ops/s')];
    return [measured(column, Number(cell), TIMES.includes(column) ? this.#unit : undefined)];
  }

  #takeResult({ group, name, stats }: JsonObject): void {
    const stat = (column: string, units?: string): Figure =>
      measured(column, objectOf(stats)[column.toLowerCase().replace(' ', '_')], units);
    this.tables.add('results', [
      figure('group', textOf(group) || undefined),
      figure('Name', textOf(name)),
      ...TIMES.map((column) => stat(column, 's')),
      ...OUTLIERS.map((column) => stat(column)),
      stat('OPS', 'ops/s'),
      stat('Rounds'),
      stat('Iterations'),
    ]);
  }
}
