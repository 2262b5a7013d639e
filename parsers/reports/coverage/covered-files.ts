/** Which lines of which files ran. A file may come several times, once for each test or class: each line counts once. */
import type { Parser } from '../../../src/api/index.js';

/** Bytes for the files and their lines, at one a line: some 100,000 files. Past this a line that comes again counts again. */
const MAX_BYTES = 1 << 26;
/** What a file costs beside its name and lines. */
const FILE_BYTES = 256;
const FURTHER_FILES = '(further files)';

const MISSED = 1;
const HIT = 2;

export interface Share {
  found: number;
  hit: number;
}

interface File extends Share {
  lines: Uint8Array;
}

/** Rounded down, so that only all lines are 100. */
export const percentOf = ({ found, hit }: Share): number => Math.floor((hit * 10_000) / found) / 100;

export function setShare(parser: Parser, what: 'lines' | 'branches', share: Share): void {
  parser.setProperty(`${what} found`, share.found);
  parser.setProperty(`${what} hit`, share.hit);
  if (share.found > 0) parser.setProperty(what === 'lines' ? 'coverage' : 'branch coverage', percentOf(share));
}

export class CoveredFiles {
  readonly total: Share = { found: 0, hit: 0 };

  readonly #files = new Map<string, File>();
  #file: File | undefined;
  #bytes = 0;

  /** Says whether the file is new. */
  enter(path: string): boolean {
    const name = this.#bytes < MAX_BYTES || this.#files.has(path) ? path : FURTHER_FILES;
    const known = this.#files.get(name);
    this.#file = known ?? { found: 0, hit: 0, lines: new Uint8Array() };
    if (known) return false;
    // A copy, which keeps no piece of the input alive.
    this.#files.set(structuredClone(name), this.#file);
    this.#bytes += name.length + FILE_BYTES;
    return true;
  }

  addLine(line: number, isHit: boolean): void {
    const file = this.#file;
    if (!file) return;
    const growth = 2 * line + 1 - file.lines.length;
    if (line >= file.lines.length && this.#bytes + growth < MAX_BYTES) {
      const lines = new Uint8Array(file.lines.length + growth);
      lines.set(file.lines);
      file.lines = lines;
      this.#bytes += growth;
    }
    const before = file.lines[line] ?? 0;
    file.lines[line] = Math.max(before, isHit ? HIT : MISSED);
    this.addShare(before ? 0 : 1, isHit && before !== HIT ? 1 : 0);
  }

  /** For a file of which only the totals are known. */
  addShare(found: number, hit: number): void {
    if (!this.#file) return;
    this.#file.found += found;
    this.#file.hit += hit;
    this.total.found += found;
    this.total.hit += hit;
  }

  addTable(parser: Parser): void {
    if (this.#files.size === 0) return;
    const table = parser.addTable('files', ['file', 'lines found', 'lines hit', { name: 'coverage', units: '%' }]);
    for (const [name, file] of this.#files) table.addRow([name, file.found, file.hit, percentOf(file)]);
  }
}
