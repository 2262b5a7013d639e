/** The rows of Google Benchmark's tables, which are the same for its text, JSON and CSV. */
import { numberOf, scaled } from '../../support/figures/cells.js';
import { type Figure, figure } from '../../support/figures/figure-tables.js';
import { type JsonObject, textOf } from '../../support/figures/json-lines.js';
import type { BenchmarkParser } from '../support/parser.js';
import { measured } from '../support/unit-tables.js';
import { RATE_UNITS } from './counters.js';

/** The numbers of a JSON result that are no counters. */
const NO_COUNTER =
  /^(?:family_index|per_family_instance_index|repetitions|repetition_index|threads|iterations|real_time|cpu_time)$/;
const CSV_TEXT = /^(?:name|time_unit|label|error_occurred|error_message)$/;

export class Results {
  readonly #parser: BenchmarkParser;

  constructor(parser: BenchmarkParser) {
    this.#parser = parser;
  }

  addTimes(name: string, [time, cpu, iterations]: readonly unknown[], unit: string): void {
    const times = [measured('Time', time, unit), measured('CPU', cpu, unit), measured('Iterations', iterations)];
    this.#parser.tables.add('results', [figure('Benchmark', name), ...times]);
  }

  addComplexity(name: string, [time, cpu]: readonly unknown[], order: string): void {
    const row = [figure('Benchmark', name), figure('order', order), measured('Time', time), measured('CPU', cpu)];
    this.#parser.tables.add('complexity', row);
  }

  addCounter(name: string, counter: Figure): void {
    const row = [figure('Benchmark', name), figure('counter', counter.name), { ...counter, name: 'value' }];
    this.#parser.tables.add('counters', row);
  }

  addStop(name: string, isError: boolean, message: string): void {
    if (isError) this.#parser.addError(`${name}: ${message}`);
    else this.#parser.addWarning(`${name} was skipped: ${message}`);
  }

  takeJson(result: JsonObject): void {
    const name = textOf(result.name);
    const isError = result.error_occurred === true;
    if (isError || result.skipped === true) {
      this.addStop(name, isError, textOf(result.error_message ?? result.skip_message));
    } else if (result.big_o !== undefined) {
      this.addComplexity(name, [result.real_coefficient, result.cpu_coefficient], textOf(result.big_o));
    } else if (typeof result.rms === 'number') this.addTimes(name, [undefined, scaled(result.rms, 100)], '%');
    else this.#takeMeasurement(name, result);
  }

  takeCsv(record: Record<string, string>): void {
    const { name = '', time_unit: unit = '', error_message: message = '' } = record;
    const times = [numberOf(record.real_time), numberOf(record.cpu_time)];
    if (record.error_occurred) this.addStop(name, record.error_occurred === 'true', message);
    else if (name.endsWith('_BigO')) this.addComplexity(name, times, unit);
    else if (name.endsWith('_RMS'))
      this.addTimes(
        name,
        times.map((share) => scaled(share, 100)),
        '%',
      );
    // Some versions scale the coefficient of variation as if it were a time.
    else if (!name.endsWith('_cv')) {
      const members = Object.entries(record).map(([key, text]) => [key, CSV_TEXT.test(key) ? text : numberOf(text)]);
      this.#takeMeasurement(name, Object.fromEntries(members));
    }
  }

  #takeMeasurement(name: string, result: JsonObject): void {
    const isShare = result.aggregate_unit === 'percentage';
    const amount = (value: unknown): unknown => (isShare && typeof value === 'number' ? scaled(value, 100) : value);
    const unit = isShare ? '%' : textOf(result.time_unit);
    this.addTimes(name, [amount(result.real_time), amount(result.cpu_time), result.iterations], unit);
    for (const [key, value] of Object.entries(result)) {
      if (!Number.isFinite(value) || NO_COUNTER.test(key)) continue;
      this.addCounter(name, measured(key, amount(value), isShare ? '%' : RATE_UNITS.get(key)));
    }
  }
}
