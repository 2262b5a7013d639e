import type { Command } from 'commander';
import type { ParserClass } from '../../api/parser.js';
import type { RunKind } from '../../model/types.js';
import { addPluginFlag, type ReadFlags } from '../flags.js';
import { formatsOf } from '../reading/reading.js';
import { writeToStream } from '../writing/write.js';

interface Listing {
  id: string;
  kind: RunKind;
  description: string;
  /** Whether it is recognised without `--format`. */
  detected: boolean;
  /** Whether it is an XML or JSON document rather than a log. */
  document: boolean;
  endMarker?: string;
}

function listingOf({ format, kind, description, detect, document, endMarker }: ParserClass): Listing {
  return {
    id: format,
    kind,
    description,
    detected: Boolean(detect ?? document),
    document: Boolean(document && !detect),
    endMarker,
  };
}

function table(listings: readonly Listing[]): string[] {
  const width = Math.max(...listings.map(({ id }) => id.length));
  return listings.map(({ id, kind, description, detected, document }) => {
    const line = `${id.padEnd(width)}  ${(document ? 'report' : kind).padEnd(9)}  ${description}`;
    return `${line.trimEnd()}${detected ? '' : ' (needs --format)'}\n`;
  });
}

export function addFormatsCommand(program: Command): void {
  const command = program
    .command('formats')
    .description('list the formats that can be read')
    .option('--json', 'as JSON');
  addPluginFlag(command).action(async (flags: ReadFlags & { json?: boolean }) => {
    const listings = (await formatsOf(flags)).map(listingOf).sort((a, b) => (a.id < b.id ? -1 : 1));
    await writeToStream(process.stdout, flags.json ? [JSON.stringify(listings, null, 2), '\n'] : table(listings));
  });
}
