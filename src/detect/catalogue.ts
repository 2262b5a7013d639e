import type { ParserClass } from '../parser/base-parser.js';
import { unknownName } from '../suggest.js';
import { Signatures } from './signatures.js';

export function findFormat<F extends ParserClass>(formats: readonly F[], id: string): F {
  const found = formats.find((one) => one.format === id);
  if (found) return found;
  const ids = formats.map((one) => one.format);
  throw unknownName('format', id, ids, "'trpi formats' lists them");
}

/** Plug-ins come first, so that they win a line and replace a format of the same id. */
export function withPlugins<F extends ParserClass>(formats: readonly F[], plugins: readonly F[]): F[] {
  return [...plugins, ...formats.filter(({ format }) => !plugins.some((plugin) => plugin.format === format))];
}

/** The formats that a reading may choose from: all that are given, or the one that the user names. */
export class Catalogue {
  readonly formats: readonly ParserClass[];
  readonly forced: ParserClass | undefined;
  /** Whether the formats are all the built-in ones, and no other. */
  readonly isBuiltIn: boolean;
  readonly signatures: Signatures<ParserClass>;
  /** The formats that are read beside others. One that is named is read like any other. */
  readonly watchers: readonly ParserClass[];
  readonly fallback: ParserClass | undefined;

  readonly #documents: readonly ParserClass[];

  /** With `anyDocument`, `id` names only the format of logs: a report is still known by its content. */
  constructor(builtIn: readonly ParserClass[], plugins: readonly ParserClass[] = [], id = 'auto', anyDocument = false) {
    const formats = withPlugins(builtIn, plugins);
    this.isBuiltIn = plugins.length === 0 && id === 'auto';
    this.forced = id === 'auto' ? undefined : findFormat(formats, id);
    this.formats = this.forced ? [this.forced] : formats;
    this.#documents = anyDocument ? formats : this.formats;
    this.signatures = new Signatures(this.formats, this.forced !== undefined);
    this.watchers = this.forced ? [] : formats.filter(({ aside }) => aside === 'watcher');
    this.fallback = this.forced ? undefined : formats.find(({ aside }) => aside === 'fallback');
  }

  /** The format of an input that starts so, if it is a document and not a log. */
  documentFormat(head: string): ParserClass | undefined {
    const shown = this.#documents.find(({ document }) => document !== undefined && head.search(document) >= 0);
    return shown ?? (this.forced?.document && !this.forced.detect ? this.forced : undefined);
  }
}
