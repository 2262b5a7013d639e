import type { Command } from 'commander';
import { UserError } from '../../errors.js';
import { type Entry, expand } from '../../read/expand.js';
import { gather, type Outcome, readInTurn } from '../../read/read-all.js';
import type { ReadOptions } from '../../read/read-input.js';
import { Spool } from '../../store/spool.js';
import { addReportFlags, positiveNumber, type ReportFlags } from '../flags.js';
import { follow } from '../reading/follow.js';
import { readEntries } from '../reading/jobs.js';
import { openEntry, readOptionsOf } from '../reading/reading.js';
import { EXIT, setStatus, tell } from '../terminal.js';
import { planOutputs } from '../writing/outputs.js';
import { Reporter } from '../writing/reporter.js';

function followEntry(entries: Entry[], flags: ReportFlags, options: ReadOptions): AsyncIterable<Outcome> {
  const open = (entry: Entry): ReturnType<typeof openEntry> => ({
    ...openEntry(entry),
    open: () => follow(entry.paths[0] as string, flags.idle),
  });
  return readInTurn(entries, open, options);
}

async function parse(paths: string[], flags: ReportFlags): Promise<number> {
  const outputs = planOutputs(flags);
  if (outputs.length === 0) outputs.push({ kind: flags.follow ? 'summary' : 'trpi' });
  const reporter = new Reporter(flags, outputs, process.stdout);
  const storage = new Spool();
  const options = await readOptionsOf(flags, storage);
  const entries = expand(paths, options.catalogue.formats);
  const files = entries.flatMap((entry) => entry.paths);
  if (flags.follow && (files.length !== 1 || entries[0]?.folder))
    throw new UserError('--follow takes one file, or stdin');
  if (flags.idle && !flags.follow) throw new UserError('--idle goes with --follow');
  const listener = await reporter.prepare(files, storage);

  const outcomes = listener
    ? followEntry(entries, flags, { ...options, listener })
    : readEntries(entries, flags, { ...options, storage });
  const reading = await gather(entries, outcomes, tell);
  setStatus('');
  for (const problem of reading.problems) tell(problem);
  if (reading.problems.length === reading.runs.length) return EXIT.badInput;
  const code = await reporter.report(reading);
  return reading.problems.length > 0 ? EXIT.badInput : code;
}

export function addParseCommand(program: Command): Command {
  const command = program
    .command('parse', { isDefault: true })
    .description('turn logs into one report (the default command)')
    .argument('[input...]', 'files, folders, earlier reports, or - for stdin');
  return addReportFlags(command)
    .optionsGroup('Reading:')
    .option('--idle <seconds>', 'with --follow, stop when the file has not grown for this long', positiveNumber)
    .option('--jobs <n>', 'threads that read inputs (default: several when that pays)', positiveNumber)
    .action(async (paths: string[], flags: ReportFlags) => {
      if (paths.length === 0 && process.stdin.isTTY) program.help();
      process.exitCode = await parse(paths.length > 0 ? paths : ['-'], flags);
    });
}
