// What `npm run new-format` starts from: for each sort of format, a parser, logs of a made-up tool, and tests.

const PARSER_API = "'../../src/api/index.js'";
const lines = (...all) => `${all.join('\n')}\n`;
const sample = (log) => log.trimEnd().replace(/^/gm, ' *     ');

function runner({ id, name }) {
  const mixed = lines(`${id} 1.0 starting`, 'PASS opens', 'FAIL shuts: it is stuck', `${id}: 1 passed, 1 failed`);
  return {
    logs: {
      green: lines(`${id} 1.0 starting`, 'PASS opens', `${id}: 1 passed, 0 failed`),
      mixed,
      killed: lines(`${id} 1.0 starting`, 'PASS opens'),
    },
    parser: String.raw`/**
${sample(mixed)}
 */
import { END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from ${PARSER_API};

const START = /^${id} [\d.]{1,20} starting$/;
const RESULT = /^(?<word>PASS|FAIL) (?<name>[^:]+)(?:: (?<message>.*))?$/;
const TOTALS = /^${id}: (?<passed>\d{1,9}) passed, (?<failed>\d{1,9}) failed$/;

export class ${name} extends Parser {
  static override format = '${id}';
  static override description = 'The test runner ${id}';
  static override detect = START;
  static override endMarker = 'the totals';

  #state: 'before' | 'running' = 'before';

  parseLine(line: string): LineResult {
    if (START.test(line)) {
      // A second start is another run's: this one was killed.
      if (this.#state === 'running') return UNCLAIMED;
      this.#state = 'running';
    }
    const totals = TOTALS.exec(line)?.groups;
    if (totals) {
      this.addTotals({ passed: Number(totals.passed), failed: Number(totals.failed) });
      return END_OF_RECORD;
    }
    const { word, name, message } = RESULT.exec(line)?.groups ?? {};
    if (!name) return UNCLAIMED;
    this.addCase({ name, status: word === 'PASS' ? 'passed' : 'failed', message });
  }
}
`,
    behaviour: 'a failure has its message',
    expectation: "expect(run.cases[1]).toMatchObject({ name: 'shuts', status: 'failed', message: 'it is stuck' });",
  };
}

function checker({ id, name, kind }) {
  const mixed = lines(`${id} error at src/gate.txt:3: the hinge is loose`, `${id} found 1 error`);
  return {
    logs: { green: lines(`${id} found 0 errors`), mixed },
    parser: String.raw`/**
${sample(mixed)}
 */
import { checker } from ${PARSER_API};

export const ${name} = checker({
  format: '${id}',
  description: 'The findings of ${id}',${kind ? `\n  kind: '${kind}',` : ''}
  finding: /^${id} (?<severity>error|warning) at (?<file>[^\s:]{1,500}):(?<line>\d{1,9}): (?<message>.+)/,
  end: /^${id} found (?<errors>\d{1,9}) errors?$/,
  endMarker: 'the count of errors',
});
`,
    behaviour: 'a finding has its place',
    expectation: "expect(run.diagnostics).toMatchObject([{ location: { file: 'src/gate.txt', line: 3 } }]);",
  };
}

function figures({ id, name, kind }) {
  const mixed = lines(`${id} 1.0 measuring`, 'read 12.5 ms', 'write 40 ms', `${id} done`);
  return {
    logs: { mixed, killed: lines(`${id} 1.0 measuring`, 'read 12.5 ms') },
    parser: String.raw`/**
${sample(mixed)}
 */
import { END_OF_RECORD, type LineResult, Parser, type RunKind, type TableWriter, UNCLAIMED } from ${PARSER_API};

const START = /^${id} [\d.]{1,20} measuring$/;
const ROW = /^(?<operation>\w{1,100}) (?<time>\d{1,15}(?:\.\d{1,9})?) ms$/;
const END = '${id} done';

export class ${name} extends Parser {
  static override format = '${id}';
  static override description = 'The figures of ${id}';
  static override kind: RunKind = '${kind}';
  static override detect = START;
  static override endMarker = 'its last line';

  #table: TableWriter | undefined;

  parseLine(line: string): LineResult {
    if (line === END) return END_OF_RECORD;
    const row = ROW.exec(line)?.groups;
    if (row && this.#table) this.#table.addRow([row.operation, Number(row.time)]);
    else if (START.test(line) && !this.#table) this.#table = this.addTable('times', ['operation', { name: 'time', units: 'ms' }]);
    else return UNCLAIMED;
  }
}
`,
    behaviour: 'each operation is a row',
    expectation: "expect(run.tables[0].rows).toEqual([['read', 12.5], ['write', 40]]);",
  };
}

const RUNNER = { folder: 'tests', skeleton: runner };

/** For each list of parsers/lists, where its parsers go and what they start from. */
export const STARTS = {
  'script-runners': RUNNER,
  'js-runners': RUNNER,
  'compiled-runners': RUNNER,
  'system-suites': RUNNER,
  protocols: RUNNER,
  checkers: { folder: 'checkers', skeleton: checker },
  builds: { folder: 'builds', skeleton: checker, kind: 'build' },
  benchmarks: { folder: 'benchmarks', skeleton: figures, kind: 'benchmark' },
  monitors: { folder: 'system', skeleton: figures, kind: 'monitor' },
  reports: { folder: 'reports', skeleton: runner },
};

export const testOf = (id, { behaviour, expectation }) => `import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

test('${behaviour}', async () => {
  const [run] = (await parseText(fixture('${id}/written-mixed.log').text)).runs;
  ${expectation}
});
`;
