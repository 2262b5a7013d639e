/** One input, from its bytes to its runs. */

import type { Input } from '../bytes/sources.js';
import { type Member, type UnpackOptions, unpack } from '../bytes/unpack.js';
import type { Catalogue } from '../detect/catalogue.js';
import { OpenRun, type RunContext } from '../detect/open-run.js';
import { causeOf, DamagedInput, NotALog, UnknownText } from '../errors.js';
import { LogReader } from '../job/log-reader.js';
import type { CleanOptions } from '../lines/clean.js';
import { splitLines } from '../lines/split.js';
import { type Findings, merge, unreadRun } from '../model/report.js';
import { Step } from '../model/step.js';
import type { RunView, Source } from '../model/types.js';
import type { ParserClass } from '../parser/base-parser.js';
import { SpoolError } from '../store/spool.js';
import { Evidence } from '../why/evidence.js';
import { peek } from './head.js';

export interface ReadOptions extends UnpackOptions, CleanOptions, Omit<RunContext, 'source' | 'step'> {
  catalogue: Catalogue;
  /** Has every line weighed for what it tells of a failure. There is then no other listener. */
  thorough?: boolean;
  /** Gets the evidence of each log when it has been read, with its runs. */
  onEvidence?(evidence: Evidence, runs: readonly RunView[]): void;
}

interface Reader {
  read(text: AsyncIterable<string>): Promise<void>;
  finish(): Findings | undefined;
}

export function labelOf({ name, path }: Source): string {
  return (path === '-' ? name : path || name) || 'input';
}

function logReader(context: RunContext, options: ReadOptions, evidence: Evidence): Reader {
  const reader = new LogReader(options.catalogue, context, options, evidence);
  return {
    async read(text) {
      for await (const lines of splitLines(text)) reader.read(lines);
    },
    finish: () => reader.finish(),
  };
}

function documentReader(format: ParserClass, context: RunContext, evidence: Evidence): Reader {
  const step = new Step();
  const listener = evidence.isThorough ? evidence.listener(() => step) : context.listener;
  const run = new OpenRun(format, { ...context, listener }, false);
  return {
    async read(text) {
      let newlines = 0;
      run.session.claim(1);
      for await (const chunk of text) {
        if (chunk === '') continue;
        for (let at = chunk.indexOf('\n'); at >= 0; at = chunk.indexOf('\n', at + 1)) newlines++;
        run.session.claim(chunk.endsWith('\n') ? newlines : newlines + 1);
        run.parseChunk(chunk);
      }
    },
    finish: () => run.close(),
  };
}

function nothingFound({ forced }: Catalogue): NotALog {
  return new UnknownText(
    forced
      ? `no ${forced.format} output found; leave out --format to detect the format`
      : "no known format found; name one with --format (see 'trpi formats'), or try --strip-prefix or --encoding",
  );
}

/** Adds what the member holds to `parts`, even when it breaks off. */
async function readMember(member: Member, options: ReadOptions, parts: Findings[]): Promise<void> {
  const { source, text } = member;
  const { storage, listener, type } = options;
  const warn = (message: string): void => options.warn(`${labelOf(source)}: ${message}`);
  const context: RunContext = { source, storage, listener, type, warn };
  const { head, whole } = await peek(text);
  if (head.trim() === '' && head.length < 1024)
    throw new UnknownText('it is empty; check that the tool wrote to it, with 2>&1 in a pipe');

  const format = options.catalogue.documentFormat(head);
  const evidence = new Evidence(labelOf(source), options.thorough === true);
  const reader = format ? documentReader(format, context, evidence) : logReader(context, options, evidence);
  const finish = (): Findings | undefined => {
    const findings = reader.finish();
    options.onEvidence?.(evidence, findings?.runs ?? []);
    return findings;
  };
  try {
    await reader.read(whole);
  } catch (error) {
    const findings = finish();
    if (findings && !(error instanceof NotALog)) parts.push(findings);
    throw error;
  }
  const findings = finish();
  if (!findings?.runs.length) throw nothingFound(options.catalogue);
  parts.push(findings);
  if (member.guessed) warn('bytes that are not UTF-8 were read as Windows-1252; --encoding names another encoding');
}

/** Rejects when nothing could be read. An input that breaks off gives what it held, and one incomplete run more. */
export async function readInput(input: Input, options: ReadOptions): Promise<Findings> {
  const parts: Findings[] = [];
  const foundRuns = (): boolean => parts.some(({ runs }) => runs.length > 0);
  try {
    for await (const member of unpack(input, options)) {
      await readMember(member, options, parts).catch((error: unknown) => {
        if (!member.archived || !(error instanceof NotALog)) throw error;
        options.warn(`${labelOf(member.source)}: passed over, as it is no known log`);
      });
    }
  } catch (error) {
    if (error instanceof SpoolError || !foundRuns()) throw error;
    const reason = error instanceof DamagedInput ? error.message : `reading broke off: ${causeOf(error)}`;
    options.warn(`${labelOf(input)}: ${reason}`);
    parts.push({ component: {}, runs: [unreadRun(input, reason)] });
  }
  if (!foundRuns()) throw nothingFound(options.catalogue);
  return merge(parts);
}
