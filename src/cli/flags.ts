/** The flags that several commands share, and what they mean. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { causeOf, UserError } from '../errors.js';
import { OUTPUT_KINDS } from '../export/index.js';
import { COMPONENT_DETAILS, SUITE_TYPES, type SuiteType } from '../model/types.js';
import type { OutputFlags } from './writing/outputs.js';
import type { RewriteFlags } from './writing/rewriting.js';

export interface ReadFlags {
  format?: string;
  plugin?: string[];
  encoding?: string;
  stripPrefix?: string;
  type?: SuiteType;
}

export interface ReportFlags extends ReadFlags, OutputFlags, RewriteFlags {
  check?: boolean;
  minTests?: number;
  maxWarnings?: number;
  baseline?: string;
  follow?: boolean;
  idle?: number;
  jobs?: number;
  name?: string;
  componentVersion?: string;
  set?: string[];
}

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function positiveNumber(value: string): number {
  if (!(Number(value) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(value);
}

export function wholeNumber(least: number): (value: string) => number {
  return (value) => {
    if (!/^\d{1,15}$/.test(value) || Number(value) < least)
      throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
    return Number(value);
  };
}

export function addPluginFlag(command: Command): Command {
  return command.option(
    '--plugin <module>',
    'add the Parser subclasses of a module, or the problem matchers of a .json file (repeatable)',
    repeatable,
  );
}

export function addReadFlags(command: Command): Command {
  command.optionsGroup('Reading:').option('-f, --format <id>', "one of 'trpi formats' (default: detect them)");
  return addPluginFlag(command)
    .option('--encoding <name>', 'the encoding of the input (default: detect it)')
    .option('--strip-prefix <regex>', 'remove this from the start of each line');
}

export function addReportFlags(command: Command): Command {
  return addReadFlags(command)
    .optionsGroup('Writing:')
    .option('-t, --to <kind[=path]>', `repeatable: ${OUTPUT_KINDS.join(', ')}`, repeatable)
    .option('-o, --output <path>', 'write to a file; its extension gives the kind unless --to does')
    .option('--follow', 'give results as they happen, in ndjson or the summary; keep reading a file as it grows')
    .option('--redact', 'mask tokens, passwords and private keys')
    .option(
      '--map-path <from=to>',
      'repeatable: replace a folder at the start of the files that locations name',
      repeatable,
    )
    .optionsGroup('Gating:')
    .option('--check', 'exit 1 unless the verdict is pass')
    .option('--baseline <path>', 'an earlier log or report; with --check, only new failures fail')
    .option('--min-tests <n>', 'exit 1 when fewer tests ran; skipped ones did not', wholeNumber(0))
    .option('--max-warnings <n>', 'exit 1 when there are more warnings', wholeNumber(0))
    .optionsGroup('Metadata:')
    .option('--name <name>', "the component's name (default: that of the first log)")
    .option('--component-version <version>', "the component's version")
    .addOption(new Option('--type <type>', 'the suite type of every run').choices(SUITE_TYPES))
    .option('--set <key=value>', `repeatable: ${COMPONENT_DETAILS.join(', ')}, or a property of every run`, repeatable);
}

export function prefixPattern(source: string | undefined): RegExp | undefined {
  try {
    return source === undefined ? undefined : new RegExp(`^(?:${new RegExp(source).source})`);
  } catch (error) {
    throw new UserError(`--strip-prefix: ${causeOf(error)}`);
  }
}
