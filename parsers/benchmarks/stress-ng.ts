/**
 * stress-ng. Older versions print the metrics after the verdict.
 *
 *     stress-ng: info:  [84] dispatching hogs: 1 cpu
 *     stress-ng: metrc: [84] stressor       bogo ops real time  usr time  sys time   bogo ops/s     bogo ops/s
 *     stress-ng: metrc: [84]                           (secs)    (secs)    (secs)   (real time) (usr+sys time)
 *     stress-ng: metrc: [84] cpu                 200      1.00      0.14      0.00       199.92        1421.53
 *     stress-ng: info:  [84] successful run completed in 1.01s
 */
import { type Column, type LineResult, type SuiteType, UNCLAIMED } from '../../src/api/index.js';
import { scanCells } from '../support/figures/cells.js';
import { figure } from '../support/figures/figure-tables.js';
import { parseDuration } from '../support/text/duration.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';

const MESSAGE =
  /^stress-ng: (?:[\d:.]{8,12} )?(?<level>info|metrc|debug|warn|fail|error): {1,2}\[(?<pid>\d{1,9})\] (?<text>.*)/;
const VERDICT = /^(?<not>un)?successful run completed in (?<time>[^(]{1,100})/;
const TALLY = /^(?<kind>skipped|failed|metrics untrustworthy): [1-9]/;
const METRIC = /^(?<stressor>[\w-]{1,40}) {1,40}(?<value>\d[\d.e+]{0,30}) (?<name>[A-Za-z%].{0,200})/;
const MEAN_OF = / \((?:\w{1,12} mean|average|total|maximum) (?:of|per) [\w ]{1,30}\)$/;

const COLUMNS: readonly Column[] = [
  { name: 'bogo ops' },
  { name: 'real time', units: 's' },
  { name: 'usr time', units: 's' },
  { name: 'sys time', units: 's' },
  { name: 'bogo ops/s (real time)', units: 'ops/s' },
  { name: 'bogo ops/s (usr+sys time)', units: 'ops/s' },
  { name: 'CPU used per instance', units: '%' },
  { name: 'RSS Max', units: 'KiB' },
];
/** `--metrics-brief` stops here. */
const BRIEF_COLUMNS = 6;

/** A stressor's own metric has its unit among the words of its name. */
const UNITS: readonly [RegExp, string][] = [
  [/^nanosec/, 'ns'],
  [/^microsec/, 'us'],
  [/^millisec/, 'ms'],
  [/^MB(?: per |\/)sec/, 'MiB/s'],
  [/(?: per |\/)sec/, '1/s'],
  [/^%/, '%'],
];

export class StressNgParser extends BenchmarkParser {
  static override format = 'stress-ng';
  static override description = 'stress-ng, with its metrics';
  static override type: SuiteType = 'stress';
  static override endMarker = 'its verdict';
  static override detect = MESSAGE;

  #state: 'before' | 'stressing' | 'metrics' = 'before';
  /** The process that gave the verdict. */
  #endedBy: string | undefined;

  parseLine(line: string): LineResult {
    const { level, pid, text = '' } = MESSAGE.exec(line)?.groups ?? {};
    if (!level || this.#startsAnother(pid, text)) return UNCLAIMED;
    const verdict = VERDICT.exec(text)?.groups;
    const tally = TALLY.exec(text)?.groups?.kind;
    if (level === 'fail' || level === 'error') this.addError(text);
    else if (level === 'warn' || (tally && tally !== 'failed')) this.addWarning(text);
    else if (tally) this.markFailed(text);
    else if (verdict) {
      this.#endedBy = pid;
      this.addDuration(parseDuration(verdict.time) ?? Number.NaN);
      if (verdict.not) this.markFailed('stress-ng says that the run was unsuccessful');
      this.markComplete();
    } else if (text.startsWith('dispatching hogs')) this.#state = 'stressing';
    else if (text.startsWith('stressor  ')) this.#state = 'metrics';
    else if (this.#state === 'metrics') this.#takeMetrics(text);
  }

  /** In a container each run may have the same process id. */
  #startsAnother(pid: string | undefined, text: string): boolean {
    if (this.#endedBy !== undefined && pid !== this.#endedBy) return true;
    return this.#state !== 'before' && /^(?:dispatching hogs|(?:setting|defaulting) to a \d)/.test(text);
  }

  #takeMetrics(text: string): void {
    const [first, ...cells] = scanCells(text, [true]);
    const { stressor, value, name } = METRIC.exec(text)?.groups ?? {};
    if (cells.length >= BRIEF_COLUMNS && cells.every((cell) => typeof cell === 'number')) {
      const figures = COLUMNS.map((column, index) => measured(column.name, cells[index], column.units));
      this.tables.add('metrics', [figure('stressor', first), ...figures]);
    } else if (name) {
      const amount = measured('value', Number(value), UNITS.find(([words]) => words.test(name))?.[1]);
      const metric = figure('metric', name.replace(MEAN_OF, '').trimEnd());
      this.tables.add('miscellaneous metrics', [figure('stressor', stressor), metric, amount]);
    }
  }
}
