import type { Command } from 'commander';
import { diff } from '../../compare/diff.js';
import { UserError } from '../../errors.js';
import { DIFF_WRITERS } from '../../export/answers/diff.js';
import { expand } from '../../read/expand.js';
import { matchKeys } from '../../store/match.js';
import { Spool } from '../../store/spool.js';
import { addReadFlags, type ReadFlags } from '../flags.js';
import { readForComparison } from '../reading/reading.js';
import { EXIT } from '../terminal.js';
import { type AnswerFlags, addAnswerFlags, prepareAnswer } from '../writing/answer.js';
import { meetsCheck } from '../writing/check.js';

interface DiffFlags extends ReadFlags, AnswerFlags<typeof DIFF_WRITERS> {
  check?: boolean;
}

async function compare(oldPath: string, newPath: string, flags: DiffFlags): Promise<number> {
  if (oldPath === '-' && newPath === '-') throw new UserError('stdin can be only one of the two inputs');
  const files = expand([oldPath, newPath], []).flatMap((entry) => entry.paths);
  const { writer, colour, write } = prepareAnswer(DIFF_WRITERS, flags, files);
  const storage = new Spool();
  const old = await readForComparison(oldPath, flags, storage);
  const now = await readForComparison(newPath, flags, storage);

  await write(writer(diff(old, now, matchKeys), { colour }));
  return flags.check && !meetsCheck(now, old) ? EXIT.checkNotMet : EXIT.converted;
}

export function addDiffCommand(program: Command): void {
  const command = program
    .command('diff')
    .description('list what changed between two logs or reports')
    .argument('<old>', 'a log, a report or a folder')
    .argument('<new>', 'the same');
  addAnswerFlags(command, DIFF_WRITERS).option(
    '--check',
    'exit 1 if anything is newly failing, or the new one is incomplete',
  );
  addReadFlags(command).action(async (oldPath: string, newPath: string, flags: DiffFlags) => {
    process.exitCode = await compare(oldPath, newPath, flags);
  });
}
