import { basename } from 'node:path';
import type { Command } from 'commander';
import { streamInput } from '../../bytes/sources.js';
import { UserError } from '../../errors.js';
import { withEnding } from '../../job/command.js';
import { tryInput } from '../../read/read-all.js';
import { Spool } from '../../store/spool.js';
import type { Evidence } from '../../why/evidence.js';
import { startChild } from '../child/child.js';
import { addReportFlags, type ReportFlags } from '../flags.js';
import { readOptionsOf } from '../reading/reading.js';
import { type Output, planOutputs } from '../writing/outputs.js';
import { Reporter } from '../writing/reporter.js';

function outputsOf(flags: ReportFlags): Output[] {
  const outputs = planOutputs(flags);
  const homeless = outputs.find(({ kind, path }) => path === undefined && kind !== 'summary');
  if (homeless) throw new UserError(`the command's output has stdout; give a path, as in --to ${homeless.kind}=report`);
  return outputs.some(({ path }) => path === undefined) ? outputs : [...outputs, { kind: 'summary' }];
}

async function run(command: string[], flags: ReportFlags): Promise<number> {
  if (!command[0]) throw new UserError('the command to run is empty');
  const reporter = new Reporter(flags, outputsOf(flags), process.stderr);
  const base = await readOptionsOf(flags, new Spool());
  const options = { ...base, listener: await reporter.prepare([], base.storage) };

  const { output, ending } = startChild(command);
  const source = { name: basename(command[0]), path: '' };
  let evidence: Evidence | undefined;
  const onEvidence = (gathered: Evidence): void => {
    evidence = gathered;
  };
  const reading = tryInput(streamInput(output, source.name), { ...options, onEvidence });
  const [outcome, ended] = await Promise.all([reading, ending]);
  const found = 'findings' in outcome ? outcome.findings : { component: {}, runs: [] };
  const ran = { ...ended, words: command, evidence, problem: 'problem' in outcome ? outcome.problem : undefined };
  const code = await reporter.report(withEnding(found, ran, { ...options, source }, base.catalogue.formats));
  return ended.code || code;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('run a command, show its output, report on it, and exit with its code')
    .usage('[options] -- <command...>')
    .argument('<command...>', 'the program and its arguments; no shell is used')
    .passThroughOptions();
  addReportFlags(command).action(async (words: string[], flags: ReportFlags) => {
    process.exitCode = await run(words, flags);
  });
}
