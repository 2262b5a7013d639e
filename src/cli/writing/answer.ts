/** `--to` and `--output` for the commands that write one answer: why, diff and trend. */
import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { showsColour } from '../terminal.js';
import { prepareFolders, refuseOverwrite } from './outputs.js';
import { writeToFile, writeToStream } from './write.js';

type Kind = 'text' | 'markdown' | 'json' | 'html';
type Writers = Partial<Record<Kind, unknown>> & Record<'text', unknown>;

export interface AnswerFlags<W> {
  to?: keyof W;
  output?: string;
}

export interface Answer<W> {
  /** The writer of the kind that was asked for. */
  writer: W[keyof W];
  colour: boolean;
  write(pieces: Iterable<string>): Promise<void>;
}

const EXTENSIONS: [string, Kind][] = [
  ['.md', 'markdown'],
  ['.json', 'json'],
  ['.html', 'html'],
];

const extensionsOf = (writers: Writers): [string, Kind][] => EXTENSIONS.filter(([, kind]) => kind in writers);

export function addAnswerFlags(command: Command, writers: Writers): Command {
  const extensions = extensionsOf(writers).map(([extension]) => extension);
  const listed = `${extensions.slice(0, -1).join(', ')} and ${extensions.at(-1)}`;
  return command
    .addOption(new Option('-t, --to <kind>', 'how to write it (default: text)').choices(Object.keys(writers)))
    .option('-o, --output <path>', `write to a file; ${listed} give the kind unless --to does`);
}

/** Before the work starts: throws if the output is one of `inputs`, or has no folder to go to. */
export function prepareAnswer<W extends Writers>(writers: W, flags: AnswerFlags<W>, inputs: string[]): Answer<W> {
  const path = flags.output === '-' ? undefined : flags.output;
  refuseOverwrite([{ path }], inputs);
  prepareFolders([{ path }]);
  const implied = extensionsOf(writers).find(([extension]) => extension === extname(path ?? ''))?.[1];
  return {
    writer: writers[flags.to ?? implied ?? 'text'],
    colour: path === undefined && showsColour(process.stdout),
    write: (pieces) => (path === undefined ? writeToStream(process.stdout, pieces) : writeToFile(path, pieces)),
  };
}
