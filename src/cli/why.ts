import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { WHY_WRITERS } from '../export/why.js';
import { maskSecrets } from '../model/secrets.js';
import { expand } from '../read/expand.js';
import { explain } from '../read/explain.js';
import { NOWHERE } from '../store/store.js';
import { DEFAULT_LINES } from '../why/budget.js';
import { addReadFlags, type ReadFlags, wholeNumber } from './flags.js';
import { prepareFolders, refuseOverwrite } from './outputs.js';
import { openEntry, readOptionsOf } from './reading.js';
import { EXIT, showsColour, tell } from './terminal.js';
import { writeToFile, writeToStream } from './write.js';

type WhyKind = keyof typeof WHY_WRITERS;

interface WhyFlags extends ReadFlags {
  lines?: number;
  to?: WhyKind;
  output?: string;
}

const KIND_OF_EXTENSION: Record<string, WhyKind> = { '.md': 'markdown', '.json': 'json' };

async function why(paths: string[], flags: WhyFlags): Promise<number> {
  const { lines = DEFAULT_LINES } = flags;
  const path = flags.output === '-' ? undefined : flags.output;
  const warn = (message: string): void => tell(maskSecrets(message));
  const options = { ...(await readOptionsOf(flags, NOWHERE)), warn };
  const entries = expand(paths, options.catalogue.formats);
  refuseOverwrite(
    [{ path }],
    entries.flatMap((entry) => entry.paths),
  );
  prepareFolders([{ path }]);

  const { explanation, problems } = await explain(entries, openEntry, options, lines);
  for (const problem of problems) warn(problem);
  if (!explanation) return EXIT.badInput;
  const write = WHY_WRITERS[flags.to ?? KIND_OF_EXTENSION[extname(path ?? '')] ?? 'text'];
  const pieces = write(explanation, { lines, colour: path === undefined && showsColour(process.stdout) });
  await (path === undefined ? writeToStream(process.stdout, pieces) : writeToFile(path, pieces));
  return problems.length > 0 ? EXIT.badInput : EXIT.converted;
}

export function addWhyCommand(program: Command): void {
  const command = program
    .command('why')
    .description("say why a job failed, in the log's own lines")
    .argument('[input...]', 'logs, folders, earlier reports, or - for stdin')
    .option('--lines <n>', `the most lines that the answer takes (default: ${DEFAULT_LINES})`, wholeNumber(1))
    .addOption(new Option('-t, --to <kind>', 'how to write it (default: text)').choices(Object.keys(WHY_WRITERS)))
    .option('-o, --output <path>', 'write to a file; .md and .json give the kind unless --to does');
  addReadFlags(command).action(async (paths: string[], flags: WhyFlags) => {
    if (paths.length === 0 && process.stdin.isTTY) command.help();
    process.exitCode = await why(paths.length > 0 ? paths : ['-'], flags);
  });
}
