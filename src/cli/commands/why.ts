import type { Command } from 'commander';
import { WHY_WRITERS } from '../../export/answers/why.js';
import { maskSecrets } from '../../model/secrets.js';
import { expand } from '../../read/expand.js';
import { explain } from '../../read/explain.js';
import { NOWHERE } from '../../store/store.js';
import { DEFAULT_LINES } from '../../why/budget.js';
import { addReadFlags, type ReadFlags, wholeNumber } from '../flags.js';
import { openEntry, readOptionsOf } from '../reading/reading.js';
import { EXIT, tell } from '../terminal.js';
import { type AnswerFlags, addAnswerFlags, prepareAnswer } from '../writing/answer.js';

interface WhyFlags extends ReadFlags, AnswerFlags<typeof WHY_WRITERS> {
  lines?: number;
}

async function why(paths: string[], flags: WhyFlags): Promise<number> {
  const { lines = DEFAULT_LINES } = flags;
  const warn = (message: string): void => tell(maskSecrets(message));
  const options = { ...(await readOptionsOf(flags, NOWHERE)), warn };
  const entries = expand(paths, options.catalogue.formats);
  const files = entries.flatMap((entry) => entry.paths);
  const { writer, colour, write } = prepareAnswer(WHY_WRITERS, flags, files);

  const { explanation, problems } = await explain(entries, openEntry, options, lines);
  for (const problem of problems) warn(problem);
  if (!explanation) return EXIT.badInput;
  await write(writer(explanation, { lines, colour }));
  return problems.length > 0 ? EXIT.badInput : EXIT.converted;
}

export function addWhyCommand(program: Command): void {
  const command = program
    .command('why')
    .description("say why a job failed, in the log's own lines")
    .argument('[input...]', 'logs, folders, earlier reports, or - for stdin')
    .option('--lines <n>', `the most lines that the answer takes (default: ${DEFAULT_LINES})`, wholeNumber(1));
  addReadFlags(addAnswerFlags(command, WHY_WRITERS)).action(async (paths: string[], flags: WhyFlags) => {
    if (paths.length === 0 && process.stdin.isTTY) command.help();
    process.exitCode = await why(paths.length > 0 ? paths : ['-'], flags);
  });
}
