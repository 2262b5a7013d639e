/** `--to` and `--output`: which kinds go where. */
import { fstatSync, mkdirSync, type Stats, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { causeOf, UserError } from '../../errors.js';
import type { ExportOptions } from '../../export/exporter.js';
import { exporterOf, kindOfPath, type OutputKind, toOutputKind } from '../../export/index.js';
import type { ReportView } from '../../model/types.js';
import { showsColour, tell } from '../terminal.js';
import { writeToFile, writeToStream } from './write.js';

export interface Output {
  kind: OutputKind;
  /** None for the terminal's stream. */
  path?: string;
}

export interface OutputFlags {
  to?: string[];
  output?: string;
}

function parseTo(flag: string): Output {
  const at = flag.indexOf('=');
  if (at < 0) return { kind: toOutputKind(flag) };
  const path = flag.slice(at + 1);
  if (!path) throw new UserError(`--to ${flag} lacks a path after the '='`);
  return { kind: toOutputKind(flag.slice(0, at)), path: path === '-' ? undefined : path };
}

/** `--output` takes the first kind that has no path of its own, or else the kind that its extension means. */
export function planOutputs({ to = [], output }: OutputFlags): Output[] {
  const outputs = to.map(parseTo);
  if (output !== undefined && output !== '-') {
    const pathless = outputs.filter(({ path }) => path === undefined);
    const named = pathless.find(({ kind }) => kind !== 'summary') ?? pathless[0];
    if (named) named.path = output;
    else outputs.push({ kind: kindOfPath(output) ?? 'trpi', path: output });
  }
  const places = outputs.map(({ path }) => (path === undefined ? 'stdout' : resolve(path)));
  const twice = outputs.find((_, index) => places.indexOf(places[index] as string) !== index);
  if (twice)
    throw new UserError(`two outputs go to ${twice.path ?? 'stdout'}; give each a path, as in --to json=report.json`);
  return outputs;
}

function identityOf(look: () => Stats): string | undefined {
  try {
    const stats = look();
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** The same for every name and link of a regular file; `-` is what stdin reads. */
function fileIdentity(path: string): string | undefined {
  return identityOf(() => (path === '-' ? fstatSync(0) : statSync(path)));
}

export function refuseOverwrite(outputs: readonly Pick<Output, 'path'>[], inputs: readonly string[]): void {
  for (const { path } of outputs) {
    const identity = path === undefined ? undefined : fileIdentity(path);
    if (identity && inputs.some((input) => fileIdentity(input) === identity)) {
      throw new UserError(`${path} is an input too, and would be lost; write the report to another path`);
    }
  }
}

/** Before the work starts, so that a long run does not end in a path that cannot be written. */
export function prepareFolders(outputs: readonly Pick<Output, 'path'>[]): void {
  for (const { path } of outputs) {
    if (path === undefined) continue;
    try {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder; name a file');
      mkdirSync(dirname(path), { recursive: true });
    } catch (error) {
      throw new UserError(`cannot write ${path}: ${causeOf(error)}`);
    }
  }
}

/** Tries every output, and says whether all were written. */
export async function writeOutputs(
  report: ReportView,
  outputs: readonly Output[],
  options: ExportOptions,
  stream: NodeJS.WriteStream,
): Promise<boolean> {
  let written = true;
  for (const { kind, path } of outputs) {
    try {
      const pieces = exporterOf(kind)(report, { ...options, colour: path === undefined && showsColour(stream) });
      await (path === undefined ? writeToStream(stream, pieces) : writeToFile(path, pieces));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tell(error.message);
      written = false;
    }
  }
  return written;
}
