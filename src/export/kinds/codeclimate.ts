/** Code Climate's issues, as GitLab's code quality view reads them: a JSON array, with one line for each. */
import { createHash } from 'node:crypto';
import type { ReportView } from '../../model/types.js';
import { type Finding, findingsOf } from '../problems/findings.js';
import { Namesakes } from '../problems/namesakes.js';
import { pathOf } from '../problems/paths.js';
import { shorten } from '../words/wording.js';

/** GitLab shows a description as one row of a list. */
const DESCRIPTION_CHARS = 1000;

const SEVERITIES: Record<Finding['level'], string> = {
  warning: 'minor',
  error: 'critical',
  failed: 'critical',
  broken: 'critical',
  incomplete: 'blocker',
};

function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

/** GitLab follows an issue from branch to branch by this, so it holds no line, count or detail, which all move. */
function identityOf({ origin, run, rule, lead, location }: Finding): string {
  const words = origin === 'case' || origin === 'diagnostic' ? lead : '';
  return hashOf([run.format, rule, location && pathOf(location.file), words].join('\n'));
}

function issueOf({ origin, level, rule, lead, details, place }: Finding, fingerprint: string): object {
  // A diagnostic's details are its code frame, and the view shows the code.
  const reason = origin === 'diagnostic' ? undefined : details?.split('\n', 1)[0];
  return {
    type: 'issue',
    check_name: rule,
    description: shorten(reason ? `${lead}: ${reason}` : lead, DESCRIPTION_CHARS),
    categories: [level === 'warning' ? 'Style' : 'Bug Risk'],
    severity: SEVERITIES[level],
    fingerprint,
    location: { path: pathOf(place.file), lines: { begin: place.line ?? 1 } },
  };
}

export function* codeclimate(report: ReportView): Generator<string> {
  const namesakes = new Namesakes();
  let count = 0;
  yield '[';
  for (const finding of findingsOf(report)) {
    // GitLab keeps one issue of a fingerprint. Where twins can no longer be known, their numbers part them.
    const identity = namesakes.isFull ? `${identityOf(finding)} ${count}` : namesakes.unique(identityOf(finding));
    yield `${count++ > 0 ? ',' : ''}\n${JSON.stringify(issueOf(finding, hashOf(identity)))}`;
  }
  yield count > 0 ? '\n]\n' : ']\n';
}
