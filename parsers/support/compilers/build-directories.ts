/**
 * Where make or ninja is at work, which a compiler's relative paths start from.
 *
 *     make -C src
 *     make[1]: Entering directory '/home/ci/shop/src'
 *     cart.c:5:9: warning: unused variable 'idle'
 *     make[1]: Leaving directory '/home/ci/shop/src'
 */
const MOVE =
  /^(?<tool>(?:g|mingw32-)?make(?:\.exe)?|ninja)(?:\[(?<level>\d{1,4})\])?: (?<verb>Entering|Leaving) directory [`'‘](?<path>.{1,1000})['’] *$/;
/** The line before a move may say where it leads, as seen from where the build began. */
const DESCENT = /(?: -C ?|^Making [\w-]{1,40} in |\bcd )(?:\.\/)?(?<path>[\w.+-][\w./+-]{0,300})/;
/** Automake calls make again in the same directory. */
const STAY = /^\S{0,200}make {2}[\w-]{1,40}$/;
const ABSOLUTE = /^(?:[\\/<]|[A-Za-z]:)/;

/** Makes that are at work at once. A log that never leaves a directory would have no end of them. */
const MAX_OPEN = 256;

interface Visit {
  level: number;
  path: string;
}

export class BuildDirectories {
  #open: Visit[] = [];
  /** Where the outermost make began, if the log shows it. */
  #root: string | undefined;
  #previous = '';

  /** Hears every line of the build. */
  follow(line: string): void {
    const move = line.includes('ing directory ') ? MOVE.exec(line)?.groups : undefined;
    if (move) this.#move({ level: Number(move.level ?? 0), path: move.path ?? '' }, move.verb === 'Entering');
    // ninja never says that it leaves.
    else if (line.startsWith('ninja: build stopped')) this.#open = [];
    this.#previous = line;
  }

  /** Nothing for a file that needs none, or where parallel makes leave it open which of them printed the line. */
  of(file: string): string | undefined {
    const last = this.#open.at(-1);
    if (!last || ABSOLUTE.test(file)) return undefined;
    const isNested = this.#open.every(({ level }, at) => level > (this.#open[at - 1]?.level ?? -1));
    if (!isNested) return undefined;
    if (last.path === this.#root || last.path === '.') return undefined;
    return this.#root && last.path.startsWith(`${this.#root}/`) ? last.path.slice(this.#root.length + 1) : last.path;
  }

  #move(visit: Visit, enters: boolean): void {
    if (enters) {
      // An outermost make follows whatever went before it.
      if (visit.level === 0) this.#open = [];
      if (this.#open.length === 0) this.#root = this.#rootAbove(visit.path) ?? this.#root;
      if (this.#open.length < MAX_OPEN) this.#open.push(visit);
      return;
    }
    const at = this.#open.findLastIndex(({ level, path }) => level === visit.level && path === visit.path);
    if (at >= 0) this.#open.splice(at, 1);
  }

  #rootAbove(path: string): string | undefined {
    const step = DESCENT.exec(this.#previous.slice(0, 1000))?.groups?.path?.replace(/\/$/, '');
    if (step === '.' || STAY.test(this.#previous)) return path;
    return step && path.endsWith(`/${step}`) ? path.slice(0, -step.length - 1) : undefined;
  }
}
