/** SARIF 2.1.0, with one line for each result. All of the report is one SARIF run: GitHub takes one a tool. */
import manifest from '../../../package.json' with { type: 'json' };
import type { Location, ReportView } from '../../model/types.js';
import { type Finding, findingsOf } from '../problems/findings.js';
import { uriOf } from '../problems/paths.js';
import { runsOf, type Shortfall } from '../problems/problems.js';
import { TextBudget } from '../problems/text-budget.js';
import { plural } from '../words/describe.js';
import { logOf, runName, shorten } from '../words/wording.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** GitHub refuses a file with more results, and takes this many characters of a rule's description. */
const MAX_RESULTS = 25_000;
const DESCRIPTION_CHARS = 1024;

const MEANINGS: Record<Shortfall | 'case', string> = {
  case: 'A test did not pass',
  'incomplete-run': 'A run did not reach its end',
  'unnamed-failures': 'Tests failed that the log does not name',
  'unlisted-errors': 'There were errors that the log does not list',
  'failed-run': 'A run failed, with no failed test or error',
};

/** In a message `{0}` is a placeholder, for which braces are doubled, and `[text](target)` is a link. */
function literal(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replaceAll('](', '] (');
}

function locationOf({ file, line, column }: Location): object {
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } };
}

function ruleOf({ rule, origin, code, level, run }: Finding): object {
  const diagnostic = code ? `${code}, from ${run.format}` : `A ${run.format} ${level} that has no code`;
  const text = literal(shorten(origin === 'diagnostic' ? diagnostic : MEANINGS[origin], DESCRIPTION_CHARS / 2));
  return {
    id: rule,
    shortDescription: { text },
    fullDescription: { text: `${text}.` },
    help: { text: `${text}. trpi read this from a log; the result's message has the tool's own words.` },
  };
}

function resultOf({ rule, level, lead, details, place, logLine, run }: Finding, budget: TextBudget): object {
  return {
    ruleId: rule,
    level: level === 'warning' ? 'warning' : 'error',
    message: { text: budget.spend(details ? `${lead}\n${details}` : lead, literal) },
    // GitHub refuses a result without a location, so the log stands in for a missing one.
    locations: [locationOf(place)],
    properties: { format: run.format, log: logOf(run), logLine },
  };
}

function notification(level: 'error' | 'warning', text: string): object {
  return { level, message: { text: literal(text) } };
}

export function* sarif(report: ReportView): Generator<string> {
  const { component, verdict, counts } = report;
  const budget = new TextBudget(Math.min(MAX_RESULTS, counts.failed + counts.errors + counts.warnings));
  const rules = new Map<string, object>();
  const notifications: object[] = [];
  let results = 0;
  yield `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{\n"results":[`;
  for (const finding of findingsOf(report)) {
    const { origin, rule, lead, details, run } = finding;
    // A command has a name and no path: it is no file to raise an alert on.
    if (origin === 'incomplete-run' && run.source.name && !run.source.path) {
      notifications.push(notification('error', [`${runName(run)}: ${lead}`, details].filter(Boolean).join('\n')));
      continue;
    }
    if (++results > MAX_RESULTS) continue;
    yield `${results > 1 ? ',' : ''}\n${JSON.stringify(resultOf(finding, budget))}`;
    if (!rules.has(rule)) rules.set(rule, ruleOf(finding));
  }
  if (results > MAX_RESULTS) {
    const left = plural(results - MAX_RESULTS, 'further result');
    notifications.push(notification('warning', `${left} left out, since GitHub takes no more than ${MAX_RESULTS}`));
  }
  const invocation = {
    executionSuccessful: runsOf(report).every((run) => run.complete && run.verdict !== 'incomplete'),
    toolExecutionNotifications: notifications.length > 0 ? notifications : undefined,
  };
  const rest = {
    tool: { driver: { name: 'trpi', version: manifest.version, rules: [...rules.values()] } },
    invocations: [invocation],
    properties: { component, verdict, counts },
  };
  const members = Object.entries(rest).map(([key, value]) => `"${key}":${JSON.stringify(value)}`);
  yield `\n],\n${members.join(',\n')}\n}]}\n`;
}
