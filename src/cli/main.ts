import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { causeOf, UserError } from '../errors.js';
import { addDiffCommand } from './commands/diff.js';
import { addFormatsCommand } from './commands/formats.js';
import { addParseCommand } from './commands/parse.js';
import { addRunCommand } from './commands/run.js';
import { addTrendCommand } from './commands/trend.js';
import { addWhyCommand } from './commands/why.js';
import { EXIT, tell } from './terminal.js';

export { work } from './reading/worker.js';

const EXAMPLES = `Examples:
  trpi why job.log                           why a job failed, whatever ran in it
  make test 2>&1 | trpi > report.xml         TRPI XML from any log
  trpi job.log --to summary                  every failure, and the counts
  trpi logs/ -t junit=junit.xml -o all.html  a folder of logs, two reports
  trpi ltp.log --baseline known.json --check fail on new failures only
  trpi run -o report.html -- pytest -v       run it, watch it, report on it
  trpi diff yesterday.log today.log          what changed
  trpi trend builds/*.json --check           flaky, broken, slower: since when

Exit codes: 0 converted, whatever the verdict; 1 --check not met;
2 bad usage, or input that cannot be read or recognised.`;

/** The default command's flags, which would otherwise show only under `trpi parse --help`. */
function flagsHelp(parse: Command): string {
  const help = parse.helpInformation();
  return help
    .slice(help.indexOf('Reading:'))
    .replace(/^Options:\n.*\n\n?/m, '')
    .trimEnd();
}

function createProgram(): Command {
  const program = new Command('trpi')
    .description('Turns the log of a test run, build or benchmark into one truthful report.')
    .usage('[command] [options] [input...]')
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text) => tell(text.replace(/^error: /, '').trim()) })
    .exitOverride();
  const parse = addParseCommand(program);
  addWhyCommand(program);
  addRunCommand(program);
  addDiffCommand(program);
  addTrendCommand(program);
  addFormatsCommand(program);
  return program.addHelpText('after', () => `\n${flagsHelp(parse)}\n\n${EXAMPLES}`);
}

export async function main(argv: readonly string[]): Promise<void> {
  // Each write hears of its own error.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    if (!(error instanceof CommanderError))
      tell(error instanceof UserError ? error.message : `failed: ${causeOf(error)}`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.converted : EXIT.badInput;
  }
}
