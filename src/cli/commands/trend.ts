import { type Command, InvalidArgumentError } from 'commander';
import { UserError } from '../../errors.js';
import { TREND_WRITERS } from '../../export/answers/trend/index.js';
import { excusesOf, reasonsAgainst } from '../../export/answers/trend/phrases.js';
import { toReport } from '../../model/report.js';
import { maskSecrets } from '../../model/secrets.js';
import { type Entry, expand } from '../../read/expand.js';
import { gather, readInTurn } from '../../read/read-all.js';
import type { ReadOptions } from '../../read/read-input.js';
import { Spool } from '../../store/spool.js';
import { NOWHERE } from '../../store/store.js';
import { MAX_SERIES } from '../../trend/figures.js';
import { RECENT_BUILDS } from '../../trend/gate.js';
import { DEFAULT_THRESHOLD, History } from '../../trend/history.js';
import type { Analysis } from '../../trend/types.js';
import { addReadFlags, type ReadFlags } from '../flags.js';
import { openEntry, readOptionsOf } from '../reading/reading.js';
import { EXIT, setStatus, tell } from '../terminal.js';
import { type AnswerFlags, addAnswerFlags, prepareAnswer } from '../writing/answer.js';

interface TrendFlags extends ReadFlags, AnswerFlags<typeof TREND_WRITERS> {
  threshold?: number;
  check?: boolean;
  redact?: boolean;
}

const SHOWN_REASONS = 10;

function percentage(value: string): number {
  if (!/^\d{0,9}\.?\d{1,9}%?$/.test(value)) throw new InvalidArgumentError('Give a percentage, such as 10.');
  return Number.parseFloat(value);
}

/** Says whether any of it could be read. */
async function addBuild(history: History, name: string, entries: Entry[], options: ReadOptions): Promise<boolean> {
  const storage = new Spool();
  try {
    const reading = await gather(entries, readInTurn(entries, openEntry, { ...options, storage }), tell);
    for (const problem of reading.problems) tell(`${problem}; the build counts as incomplete`);
    history.add(name, toReport(reading));
    return reading.problems.length < reading.runs.length;
  } finally {
    storage.close();
  }
}

/** Says on stderr what decided, since the output may go to a file. */
function meetsCheck(analysis: Analysis): boolean {
  const reasons = reasonsAgainst(analysis);
  const excused = excusesOf(analysis);
  for (const lines of [reasons, excused]) {
    for (const line of lines.slice(0, SHOWN_REASONS)) tell(line);
    if (lines.length > SHOWN_REASONS) tell(`and ${lines.length - SHOWN_REASONS} more`);
  }
  return reasons.length === 0;
}

async function trend(paths: string[], flags: TrendFlags): Promise<number> {
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) throw new UserError('stdin can be only one of the builds');
  const options = await readOptionsOf(flags, NOWHERE, true);
  const entriesOf = (path: string): Entry[] => expand([path], options.catalogue.formats);
  const files = flags.output === undefined ? [] : paths.flatMap(entriesOf).flatMap((entry) => entry.paths);
  const { writer, colour, write } = prepareAnswer(TREND_WRITERS, flags, files);

  const history = new History();
  let hasRead = false;
  for (const [at, path] of paths.entries()) {
    setStatus(`reading build ${at + 1} of ${paths.length}`);
    if (await addBuild(history, path === '-' ? 'stdin' : path, entriesOf(path), options)) hasRead = true;
  }
  setStatus('');
  if (history.isCrowded) tell(`only the first ${MAX_SERIES} figures are followed`);

  const analysis = history.analyse(flags.threshold, flags.redact ? maskSecrets : undefined);
  await write(writer(analysis, { colour }));
  if (flags.check && !meetsCheck(analysis)) return EXIT.checkNotMet;
  return hasRead ? EXIT.converted : EXIT.badInput;
}

export function addTrendCommand(program: Command): void {
  const command = program
    .command('trend')
    .description('find flaky, broken and fixed tests, and figures that moved, in a row of builds')
    .argument('<build...>', 'oldest first; each a log, a report, a folder or an archive');
  addAnswerFlags(command, TREND_WRITERS)
    .option('--threshold <percent>', `the smallest step of a figure (default: ${DEFAULT_THRESHOLD})`, percentage)
    .option(
      '--check',
      `exit 1 if a test is broken, the last build is incomplete or fails beyond known flakes, or a figure became worse in the last ${RECENT_BUILDS} builds`,
    )
    .option('--redact', 'mask tokens, passwords and private keys');
  addReadFlags(command).action(async (paths: string[], flags: TrendFlags) => {
    process.exitCode = await trend(paths, flags);
  });
}
