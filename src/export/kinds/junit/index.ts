/** JUnit XML as Jenkins and GitLab read it: a `testsuite` for each run. Both count elements and ignore totals. */
import { statusesOf } from '../../../model/counts.js';
import type { Case, ReportView, RunView, Status } from '../../../model/types.js';
import { inBlocks } from '../../exporter.js';
import { runsOf } from '../../problems/problems.js';
import { standIns, wholeRunCase } from '../../problems/stand-ins.js';
import { TextBudget } from '../../problems/text-budget.js';
import { attribute, attributes, element, escapeAttribute, escapeText, xmlDocument } from '../../syntax/xml.js';
import { describeCounts, plural } from '../../words/describe.js';
import { reasonOf } from '../../words/wording.js';
import { CaseNames, suiteNames } from './names.js';

type Tally = Record<'tests' | 'failures' | 'errors' | 'skipped', number>;

interface Suite {
  run: RunView;
  name: string;
  /** The cases that are added to the run's own. */
  added(): Iterable<Case>;
  tally: Tally;
}

const TAGS: Record<Exclude<Status, 'passed'>, string> = {
  failed: 'failure',
  broken: 'error',
  skipped: 'skipped',
  inconclusive: 'skipped',
};

/** Failed attempts that are written for one test. Runners retry a few times; a stored report may claim any number. */
const MAX_ATTEMPTS = 100;

/** To the microsecond, and never with an exponent, which the JUnit schemas do not allow. */
const seconds = (ms: number | undefined): number | undefined => (ms ? Math.round(ms * 1000) / 1e6 : ms);

function count(tally: Tally, cases: Iterable<Case>): void {
  const { passed, failed, broken, skipped, inconclusive } = statusesOf(cases);
  tally.tests += passed + failed + broken + skipped + inconclusive;
  tally.failures += failed;
  tally.errors += broken;
  tally.skipped += skipped + inconclusive;
}

/** Consumers take a file without any case for an error, so the runs of such a report get one each. */
function suiteOf(run: RunView, name: string, isBare: boolean): Suite {
  const tally = { tests: 0, failures: 0, errors: 0, skipped: 0 };
  count(tally, run.cases);
  const added = (): Iterable<Case> => (isBare ? [wholeRunCase(run)] : standIns(run));
  count(tally, added());
  return { run, name, added, tally };
}

function messageAttribute(message: string | undefined, budget: TextBudget): string {
  return message ? ` message="${budget.spend(message, escapeAttribute)}"` : '';
}

/** As Surefire writes them: one for each failed attempt. The first has what is known of why. */
function flakyElements(
  { retries = 0, message = 'failed, and passed on a retry', details }: Case,
  budget: TextBudget,
): string[] {
  const start = '<flakyFailure type="flaky"';
  const trace = `<stackTrace>${budget.spend(reasonOf({ message, details }) ?? '', escapeText)}</stackTrace>`;
  const later = Array<string>(Math.min(retries, MAX_ATTEMPTS) - 1).fill(`${start}><stackTrace/></flakyFailure>`);
  return [`${start}${messageAttribute(message, budget)}>${trace}</flakyFailure>`, ...later];
}

function outcomeElement(one: Case, budget: TextBudget): string {
  const { status, rawStatus, message, details } = one;
  if (status === 'passed') {
    if (one.retries) return flakyElements(one, budget).join('\n      ');
    return details ? `<system-out>${budget.spend(details, escapeText)}</system-out>` : '';
  }
  const tag = TAGS[status];
  const type = rawStatus ?? (status === 'inconclusive' ? status : undefined);
  const start = `<${tag}${messageAttribute(message, budget)}${attribute('type', type)}`;
  // GitLab shows the text, and not the message.
  const text = reasonOf(one);
  return text ? `${start}>${budget.spend(text, escapeText)}</${tag}>` : `${start}/>`;
}

function caseElement(one: Case, names: CaseNames, budget: TextBudget): string {
  const { location } = one;
  const place = location ? attribute('file', location.file) + attribute('line', location.line) : '';
  const start = `${names.startOf(one)}${attribute('time', seconds(one.durationMs))}${place}`;
  const outcome = outcomeElement(one, budget);
  return outcome ? `${start}>\n      ${outcome}\n    </testcase>\n` : `${start}/>\n`;
}

function* suiteElement({ run, name, added, tally }: Suite, budget: TextBudget): Generator<string> {
  const names = new CaseNames(run.format);
  const cutsBefore = budget.cuts;
  yield `  <testsuite${attributes({ name, ...tally, time: seconds(run.durationMs) })}>\n`;
  const properties = Object.entries(run.properties).map(([key, value]) => element('property', { name: key, value }));
  if (properties.length > 0) yield `    <properties>\n      ${properties.join('\n      ')}\n    </properties>\n`;
  yield* inBlocks(run.cases, (one) => caseElement(one, names, budget));
  for (const one of added()) yield caseElement(one, names, budget);
  const cuts = budget.cuts - cutsBefore;
  const cut = cuts > 0 && `${plural(cuts, 'long text')} cut, to keep the file within the size that GitLab reads`;
  // The run's true counts, which cover the tests that its log does not name.
  const remarks = [describeCounts(run.counts), ...run.notes, cut].filter(Boolean).join('\n');
  if (remarks) yield `    ${element('system-out', {}, remarks)}\n`;
  yield '  </testsuite>\n';
}

function* suiteElements(suites: readonly Suite[], budget: TextBudget): Generator<string> {
  for (const suite of suites) yield* suiteElement(suite, budget);
}

export function junit(report: ReportView): Iterable<string> {
  const isBare = report.verdict === 'pass' && report.runs.every((run) => run.cases.length === 0);
  const runs = runsOf(report);
  const suites = suiteNames(runs).map((name, at) => suiteOf(runs[at] as RunView, name, isBare));
  const total = (key: keyof Tally): number => suites.reduce((sum, { tally }) => sum + tally[key], 0);
  const totals = {
    tests: total('tests'),
    failures: total('failures'),
    errors: total('errors'),
    skipped: total('skipped'),
  };
  const frame = { root: 'testsuites', attributes: { name: report.component.name, ...totals } };
  // A case that did not pass has a message and a text.
  const budget = new TextBudget(2 * (totals.failures + totals.errors + totals.skipped));
  return xmlDocument(frame, suiteElements(suites, budget));
}
