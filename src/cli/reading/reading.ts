/** From flags and paths to what was found in them. */
import { FORMATS } from '../../../parsers/index.js';
import type { ParserClass } from '../../api/parser.js';
import { checkEncoding } from '../../bytes/encodings.js';
import { type Input, streamInput } from '../../bytes/sources.js';
import { Catalogue, withPlugins } from '../../detect/catalogue.js';
import { UserError } from '../../errors.js';
import { toReport } from '../../model/report.js';
import type { ReportView } from '../../model/types.js';
import { type Entry, expand, inputOf } from '../../read/expand.js';
import { gather, readInTurn } from '../../read/read-all.js';
import type { ReadOptions } from '../../read/read-input.js';
import type { Storage } from '../../store/store.js';
import { prefixPattern, type ReadFlags } from '../flags.js';
import { tell } from '../terminal.js';
import { loadPlugins } from './plugins.js';

export async function formatsOf(flags: ReadFlags): Promise<ParserClass[]> {
  return withPlugins(FORMATS, await loadPlugins(flags.plugin));
}

export async function readOptionsOf(flags: ReadFlags, storage: Storage, anyDocument = false): Promise<ReadOptions> {
  const catalogue = new Catalogue(FORMATS, await loadPlugins(flags.plugin), flags.format, anyDocument);
  const { encoding, type } = flags;
  if (encoding !== undefined) checkEncoding(encoding);
  return { catalogue, storage, encoding, type, stripPrefix: prefixPattern(flags.stripPrefix), warn: tell };
}

export function openEntry(entry: Entry): Input {
  return entry.paths[0] === '-' ? streamInput(process.stdin, 'stdin', '-') : inputOf(entry);
}

/** One side of a comparison: a log, a report or a folder, all of which has to be readable. */
export async function readForComparison(path: string, flags: ReadFlags, storage: Storage): Promise<ReportView> {
  const options = await readOptionsOf(flags, storage, true);
  const entries = expand([path], options.catalogue.formats);
  const reading = await gather(entries, readInTurn(entries, openEntry, options), tell);
  if (reading.problems[0]) throw new UserError(reading.problems[0]);
  return toReport(reading);
}
