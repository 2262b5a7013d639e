/**
 * Jenkins pipelines. Older ones name the parallel branch before each line.
 *
 *     [Pipeline] parallel
 *     [Pipeline] [unit] { (Branch: unit)
 *     [Pipeline] [unit] sh
 *     [unit] ok 1 - starts
 *     [Pipeline] // parallel
 */
import { subchannel } from '../channel.js';
import type { Prefixes } from '../prefixes/prefixes.js';
import { begin, hide, type Line, type Rule } from './dialect.js';

const BRANCH_STARTS = /^\{ \(Branch: (?<name>.{1,200})\)$/;
const STAGE_STARTS = /^\{ \((?!Branch: )(?<name>.{1,200})\)$/;

export function jenkinsRules(line: Line, { clock, branches }: Prefixes): Rule[] {
  let parallel = 0;
  let retries = 0;
  let boundary: 'step' | 'aside' = 'step';
  let stage = '';

  function step(branch: string | undefined, name: string): void {
    clock.expect();
    const started = BRANCH_STARTS.exec(name)?.groups?.name;
    if (started !== undefined) branches.learn(started);
    stage = STAGE_STARTS.exec(name)?.groups?.name ?? (name === '// stage' ? '' : stage);
    if (stage === 'Declarative: Post Actions') boundary = 'aside';
    if (name === 'Start of Pipeline') boundary = 'step';
    if (name === '// parallel') parallel = Math.max(0, parallel - 1);
    if (branch !== undefined) line.channel = subchannel(line.channel, branch);
    // Among parallel branches, a step that names none may fall in the midst of another's output.
    if (branch === undefined && parallel > 0) hide(line);
    else begin(line, boundary, branch === undefined ? stage : '');
    if (name === 'parallel') parallel++;
    if (name === 'retry' || name === '// retry') retries += name === 'retry' ? 1 : -1;
  }

  return [
    [/^\[Pipeline\] (?:\[(?<branch>[^\]]{1,200})\] )?(?<name>.{0,300})/, ({ branch, name = '' }) => step(branch, name)],
    [/^Retrying$/, () => retries > 0 && begin(line, 'retry', 'Retrying')],
    [/^Started by (?:user|timer|upstream project|an SCM change|GitHub|GitLab|remote host)/, () => clock.expect()],
  ];
}
