/**
 * GitHub Actions and Azure Pipelines, whose runners share their marks.
 *
 *     ##[group]Run npm test
 *     npm test
 *     shell: /usr/bin/bash -e {0}
 *     ##[endgroup]
 *     ##[warning]src/cart.c:3:9: warning: unused variable 'tmp'
 *     ##[error]Process completed with exit code 1.
 */
import { anyOf } from '../patterns.js';
import { begin, hide, type Line, type Rule } from './dialect.js';
import type { RecentLines } from './recent-lines.js';
import { RUNNER_FAILURES } from './verdicts.js';

const RUNNER_FAILURE = anyOf(RUNNER_FAILURES);
const END_GROUP = '##[endgroup]';
const SETTINGS = /^(?:with:$|env:$|shell: )/;
/** Warnings of the retry action, and of Azure's `retryCountOnTaskFailure`. */
const RETRIES = /^(?:Attempt \d{1,3} failed\. Reason: |RetryHelper encountered task failure, will retry)/;
/** Azure's tasks that run a script, whose exit code says how they ended. */
const SCRIPT_TASK = /^(?:Bash|PowerShell|Command [Ll]ine|Shell [Ss]cript|Batch [Ss]cript|Python [Ss]cript)$/;
const SCRIPT_COLOUR = '\x1b[36;1m';
const AZURE_OUTPUT_STARTS = /^(?:={1,40} Starting Command Output =|\[command\])/;
/** Azure's logger repeats what MSBuild prints, with a capital letter. */
const MSBUILD_COPY = /\): (?:Error|Warning) \w{0,20}: /;

export function githubRules(line: Line, recent: RecentLines): Rule[] {
  let coloursScripts = false;
  let isAzure = false;
  let runsAction = false;
  /** An action in a container fails without a word, so nothing shows that its step has passed. */
  let runsContainer = false;
  /** Neither system says that a job has passed: it has, if it ends and nothing has cast doubt on it. */
  let isInDoubt = false;

  /** A workflow may name a group of its own "Run tests". The runner's goes on with the script, or with settings. */
  function startsStep(title: string, next: string): boolean {
    if (next === END_GROUP || SETTINGS.test(next)) return true;
    const script = next.trim();
    if (!line.raw.includes(SCRIPT_COLOUR)) return !coloursScripts && script === title;
    coloursScripts = true;
    return script === '' || script.startsWith(title) || title.startsWith(script);
  }

  /** Any mark ends the echo, so that an excerpt which lacks its end cannot hide a failure. */
  function hideUntilMark(text: string): boolean {
    if (text.startsWith('shell: ')) runsAction = false;
    if (text.startsWith('##[')) line.passage = undefined;
    else hide(line);
    return line.passage !== undefined;
  }

  function nextStep(title: string, isPost: boolean): void {
    const hasPassed = !runsContainer;
    runsContainer = false;
    begin(line, isPost ? (hasPassed ? 'post-job' : 'aside') : hasPassed ? 'step-passed' : 'step', title);
  }

  function endJob(): void {
    hide(line, isInDoubt ? undefined : 'job-passed');
  }

  function group(title: string): void {
    hide(line);
    line.passage = (next) => {
      line.passage = undefined;
      if (!startsStep(title.trim(), next)) return false;
      nextStep(title.trim(), false);
      // A script is echoed first, and has a shell among its settings.
      runsAction = next === 'with:' || next === 'env:' || (next === END_GROUP && title.includes('/'));
      if (next !== END_GROUP) line.passage = hideUntilMark;
      return true;
    };
  }

  /** A problem matcher marks the tool's own line. A reporter prints the line, and a marked copy before or after it. */
  function annotation(level: string | undefined, message: string): void {
    line.text = message;
    isInDoubt ||= level === 'error';
    if (level === 'error' && RUNNER_FAILURE.test(message)) line.signal = 'step-failed';
    else if (level === 'warning' && RETRIES.test(message)) line.signal = 'retry';
    else if (recent.has(message) || (isAzure && MSBUILD_COPY.test(message))) hide(line);
    else {
      if (level === 'error') line.signal = runsAction ? 'action-error' : 'marked-error';
      line.passage = (next) => {
        line.passage = undefined;
        if (next === message) hide(line);
        return next === message;
      };
    }
  }

  return [
    [/^##\[group\]Run /, (_, text) => group(text.slice('##[group]Run '.length))],
    [
      /^##\[(?<level>error|warning|notice)\]/,
      ({ level }, text) => annotation(level, text.slice(text.indexOf(']') + 1)),
    ],
    [
      /^##\[section\]Starting: /,
      (_, text) => {
        const title = text.slice('##[section]Starting: '.length);
        isAzure = true;
        runsAction = false;
        nextStep(title, /^(?:Post-job: |Finalize Job$)/.test(title));
      },
    ],
    [/^##\[section\]Finishing: Finalize Job$/, () => endJob()],
    [
      /^Task {9}: (?<task>.{1,200})/,
      ({ task = '' }) => {
        if (isAzure) runsAction = !SCRIPT_TASK.test(task);
      },
    ],
    // Until the first step, and after the last, only the runner and actions speak.
    [
      /^Current runner version: '/,
      () => {
        runsAction = true;
      },
    ],
    [
      /^Post job cleanup\.$/,
      () => {
        runsAction = true;
        nextStep('Post job cleanup', true);
      },
    ],
    [
      /^##\[command\]\S{0,100}docker"? run /,
      () => {
        runsContainer = true;
        isInDoubt = true;
        hide(line);
      },
    ],
    [/^Cleaning up orphan processes$/, () => endJob()],
    // A test reporter's own group: its title is a result.
    [
      /^##\[group\](?:❌|✅|❎) /,
      (_, text) => {
        line.text = text.replace('##[group]', '::group::');
      },
    ],
    [/^(?:##\[(?:group|endgroup|section|command|debug)\]|\[command\])/, () => hide(line)],
    [
      /^Script contents:(?: shell)?$/,
      () => {
        if (!isAzure) return;
        runsAction = false;
        hide(line);
        line.passage = (text) => {
          const hidden = hideUntilMark(text);
          if (AZURE_OUTPUT_STARTS.test(text)) line.passage = undefined;
          return hidden;
        };
      },
    ],
  ];
}
