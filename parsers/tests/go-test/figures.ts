/**
 * Benchmarks and coverage.
 *
 *     BenchmarkTotal/small-8   	 5000000	       241 ns/op	      16 B/op
 *     ok  	example.com/shop/cart	0.012s	coverage: 81.5% of statements
 */
import type { Parser, TableWriter } from '../../../src/api/index.js';

export const BENCHMARK_ROW = /^Benchmark\S{0,500}[ \t]{1,200}\d{1,12}[ \t]{1,20}\d[\d.]{0,20} [^\s/]{1,40}\/\w/;
/** What a benchmark prints comes between its name and its figures. */
const FIGURES_ALONE = /^[ \t]{0,20}\d{1,12}[ \t]{1,20}\d[\d.]{0,20} ns\/op/;
const COVERAGE = /coverage: (?<percent>\d{1,3}(?:\.\d{1,3})?)% of statements/;

/** Each set of metrics has a table of its own, and benchmarks are free to invent metrics. */
const MAX_TABLES = 100;

export class GoFigures {
  readonly #parser: Parser;
  readonly #benchmarks = new Map<string, TableWriter>();
  #package = '';
  #lastName: string | undefined;
  #coverage: [string, number][] = [];

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether the line is a benchmark's figures, or introduces them. */
  takeBenchmark(line: string, packageName?: string): boolean {
    if (line.startsWith('pkg: ')) this.#package = line.slice('pkg: '.length);
    else if (BENCHMARK_ROW.test(line)) this.#addRow(line, packageName);
    else if (line.startsWith('Benchmark')) {
      this.#lastName = line.split(/\s/, 1)[0];
      return false;
    } else if (this.#lastName && FIGURES_ALONE.test(line)) this.#addRow(`${this.#lastName} ${line}`, packageName);
    else return false;
    return true;
  }

  takeCoverage(packageName: string, line: string): void {
    const percent = COVERAGE.exec(line)?.groups?.percent;
    if (!percent) return;
    if (this.#coverage.at(-1)?.[0] === packageName) this.#coverage.pop();
    this.#coverage.push([structuredClone(packageName), Number(percent)]);
  }

  /** The log does not say how large each package is, so several figures cannot be made into one. */
  flush(): void {
    const [first, second] = this.#coverage;
    if (second) this.#parser.addTable('coverage', ['package', { name: 'coverage', units: '%' }], this.#coverage);
    else if (first) this.#parser.setProperty('coverage', first[1]);
    this.#coverage = [];
  }

  #addRow(line: string, packageName = this.#package): void {
    const [name = '', iterations, ...fields] = line.trim().split(/\s+/, 200);
    const units = fields.filter((_, at) => at % 2 === 1);
    const values = units.map((_, at) => Number(fields[2 * at]));
    const key = units.join(' ');
    let table = this.#benchmarks.get(key);
    if (!table && this.#benchmarks.size < MAX_TABLES) {
      const title = this.#benchmarks.size === 0 ? 'benchmarks' : `benchmarks ${this.#benchmarks.size + 1}`;
      table = this.#parser.addTable(title, ['benchmark', 'package', 'iterations', ...units]);
      this.#benchmarks.set(key, table);
    }
    if (table) table.addRow([name, packageName || null, Number(iterations), ...values]);
    else this.#parser.addNote(`benchmarks were left out: they have more than ${MAX_TABLES} different sets of metrics`);
    this.#lastName = undefined;
  }
}
