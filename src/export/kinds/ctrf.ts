/** The Common Test Report Format. What it has no field for is under `extra.trpi`, from where trpi reads it back. */
import { namedFailures } from '../../model/counts.js';
import type { Case, ReportView, RunView, Status } from '../../model/types.js';
import { runsOf } from '../problems/problems.js';
import { standIns } from '../problems/stand-ins.js';
import { fields, lines } from './json.js';

const STATUS: Record<Status, string> = {
  passed: 'passed',
  failed: 'failed',
  broken: 'failed',
  skipped: 'skipped',
  inconclusive: 'other',
};

const SUITE_SEPARATOR = ' > ';

function testOf(one: Case, own?: object): object {
  const { status, retries, location } = one;
  const trpi = own ?? (status === 'broken' ? { status } : undefined);
  return {
    name: one.name || '(unnamed)',
    status: STATUS[status],
    duration: Math.round(one.durationMs ?? 0),
    suite: one.suite?.split(SUITE_SEPARATOR),
    rawStatus: one.rawStatus,
    message: one.message,
    trace: one.details,
    filePath: location?.file,
    line: location?.line,
    retries,
    flaky: retries && status === 'passed' ? true : undefined,
    extra: trpi && { trpi },
  };
}

function* testsOf(runs: readonly RunView[]): Generator<object> {
  for (const run of runs) {
    for (const one of run.cases) yield testOf(one);
    for (const one of standIns(run)) yield testOf(one, { standsFor: one.origin === 'error' ? 'error' : 'run' });
  }
}

/** The failures that a consumer should count: the tests', named or not, and every other reason not to pass. */
function failuresOf(run: RunView): number {
  if (run.verdict === 'pass') return 0;
  let others = 0;
  for (const { origin } of standIns(run)) if (origin !== 'unnamed-failures') others++;
  return Math.max(namedFailures(run.cases), run.counts.failed) + others;
}

/** A report has no clock, so its time starts at zero. */
function summaryOf({ counts }: ReportView, runs: readonly RunView[]): object {
  const { passed, skipped, inconclusive: other } = counts;
  const failed = runs.reduce((sum, run) => sum + failuresOf(run), 0);
  const duration = Math.round(runs.reduce((sum, run) => sum + (run.durationMs ?? 0), 0));
  const tests = passed + failed + skipped + other;
  return { tests, passed, failed, skipped, pending: 0, other, start: 0, stop: duration, duration };
}

export function* ctrf(report: ReportView): Generator<string> {
  const { component, verdict, counts } = report;
  const runs = runsOf(report);
  const complete = runs.every((run) => run.complete);
  const results = {
    tool: { name: [...new Set(runs.map((run) => run.format))].join(', ') || 'trpi' },
    summary: summaryOf(report, runs),
    environment: {
      appName: component.name,
      appVersion: component.version || undefined,
      osPlatform: component.platform,
    },
    extra: { trpi: { verdict, complete, counts, notes: [...new Set(runs.flatMap((run) => run.notes))] } },
  };
  yield '{\n  "reportFormat": "CTRF",\n  "specVersion": "0.0.0",\n  "generatedBy": "trpi",\n  "results": {\n';
  yield fields(results, '    ');
  yield* lines('tests', testsOf(runs), '    ');
  yield '\n  }\n}\n';
}
