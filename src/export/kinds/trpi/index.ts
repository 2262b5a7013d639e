/** TRPI, as of 2005 and extended. docs/report.md gives the mapping. */
import { toCounts } from '../../../model/counts.js';
import { COMPONENT_DETAILS, type ReportView, type RunView, type Totals } from '../../../model/types.js';
import type { Exporter, ExportOptions } from '../../exporter.js';
import { attributes, element, xmlDocument } from '../../syntax/xml.js';
import { EXTENSION_NAMESPACE, runElement, tableElement } from './extensions.js';

const NAMESPACE = 'http://www.spikesource.com/xsd/2005/04/TRPI';

type Numbered = readonly [index: number, run: RunView];

const isTest = ({ kind }: RunView): boolean => kind !== 'build' && kind !== 'lint';

/** A run that is no pass, though none of its tests failed: 2005's counts alone would make it look clean. */
const failsUnseen = (run: RunView): boolean => run.verdict !== 'pass' && !(isTest(run) && run.counts.failed > 0);

function resultElement(name: string, totals: Totals): string {
  const { executed, passed, failed, skipped } = toCounts(totals, 0, 0);
  return `    ${element(name, { executed, passed, failed, skipped })}\n`;
}

/** The same tests, none failing; and at least one more where the run fell short in another way. */
function expectedOf(run: RunView): Totals {
  const { passed, failed, skipped, inconclusive } = run.counts;
  return { passed: passed + failed + (failsUnseen(run) ? 1 : 0), failed: 0, skipped, inconclusive };
}

function* tablesOf(run: RunView, indent: string): Generator<string> {
  for (const table of run.tables) yield* tableElement(table, indent);
}

function* buildElement(runs: readonly Numbered[], extended: boolean): Generator<string> {
  const listed = runs.filter(([, run]) => run.kind === 'build' || failsUnseen(run));
  if (listed.length === 0) return;
  yield `  <build status="${listed.every(([, run]) => run.verdict === 'pass') ? 'pass' : 'fail'}">\n`;
  for (const [index, run] of listed) {
    const logFile = `    <log-file${attributes({ name: run.source.name, path: run.source.path })}`;
    if (extended && run.kind === 'build') {
      yield `${logFile}>\n`;
      yield* tablesOf(run, '      ');
      yield* runElement(run, index, '      ');
      yield '    </log-file>\n';
    } else yield `${logFile}/>\n`;
  }
  yield '  </build>\n';
}

function* testElement([index, run]: Numbered, extended: boolean, options: ExportOptions): Generator<string> {
  const { name, path } = run.source;
  yield `  <test${attributes({ 'log-filename': name, path, 'suite-type': run.type })}>\n`;
  if (extended) yield* tablesOf(run, '    ');
  yield resultElement('result', run.counts);
  yield resultElement('expected-result', options.expected?.[index] ?? expectedOf(run));
  for (const one of run.attachments ?? []) yield `    ${element('report', { name: one.name, path: one.path ?? '' })}\n`;
  if (extended) yield* runElement(run, index, '    ');
  yield '  </test>\n';
}

/** TRPI has room for one figure: the lowest, rounded down, flatters no run. */
function* coverageElement(runs: readonly RunView[]): Generator<string> {
  const [lowest] = runs
    .flatMap(({ properties: { coverage }, source }) =>
      typeof coverage === 'number' && coverage >= 0 && coverage <= 100 ? [{ coverage, path: source.path }] : [],
    )
    .sort((a, b) => a.coverage - b.coverage);
  if (lowest) yield `  ${element('coverage-report', { percentage: Math.floor(lowest.coverage), path: lowest.path })}\n`;
}

function* conventionElement(runs: readonly Numbered[], extended: boolean): Generator<string> {
  const linted = runs.filter(([, run]) => run.kind === 'lint');
  if (!linted[0]) return;
  yield `  <code-convention-report${attributes({ path: linted[0][1].source.path })}${extended ? '' : '/'}>\n`;
  if (!extended) return;
  for (const [index, run] of linted) {
    yield* tablesOf(run, '    ');
    yield* runElement(run, index, '    ');
  }
  yield '  </code-convention-report>\n';
}

function* body(report: ReportView, extended: boolean, options: ExportOptions): Generator<string> {
  const runs = [...report.runs.entries()];
  yield* buildElement(runs, extended);
  for (const numbered of runs) if (isTest(numbered[1])) yield* testElement(numbered, extended, options);
  yield* coverageElement(report.runs);
  yield* conventionElement(runs, extended);
}

function exporter(extended: boolean): Exporter {
  return (report, options) => {
    const { component, schemaVersion, verdict } = report;
    const own = { 'xmlns:t': EXTENSION_NAMESPACE, 't:schema-version': schemaVersion, 't:verdict': verdict };
    const fields = COMPONENT_DETAILS.filter((field) => field !== 'kernel' || component.kernel);
    const frame = {
      root: 'component',
      attributes: { xmlns: NAMESPACE, name: component.name, version: component.version, ...(extended && own) },
      leading: fields.map((field) => [field, component[field] ?? ''] as const),
    };
    return xmlDocument(frame, body(report, extended, options));
  };
}

export const trpi: Exporter = exporter(true);
export const trpiStrict: Exporter = exporter(false);
