import { causeOf } from '../errors.js';
import type { Format } from '../parser/format.js';
import { Sieve } from './sieve.js';

export interface Start<F> {
  format: F;
  /** How many of the unclaimed lines before this one belong to the run. */
  earlier: number;
}

interface Signature<F> {
  format: F;
  pattern: RegExp;
}

function patternsOf(format: Format): RegExp[] {
  return [format.detect ?? []].flat();
}

export function matchesByClue(format: Format, line: string): boolean {
  return format.clue?.test(line) === true && patternsOf(format).some((pattern) => line.search(pattern) >= 0);
}

/** Those that go through the sieve. */
export function signaturesOf<F extends Format>(formats: readonly F[]): Signature<F>[] {
  return formats.flatMap((format) => (format.clue ? [] : patternsOf(format).map((pattern) => ({ format, pattern }))));
}

/** Finds the format that a line starts. Earlier formats win, and those with a clue come last. */
export class Signatures<F extends Format> {
  readonly #signatures: Signature<F>[];
  readonly #withClues: F[];
  readonly #forced: boolean;
  #sieve: Sieve | undefined;

  constructor(formats: readonly F[], forced: boolean) {
    const owners = formats.filter((format) => forced || !format.aside);
    this.#signatures = signaturesOf(owners);
    this.#withClues = owners.filter((format) => format.clue);
    this.#forced = forced;
  }

  /** `host` is the format of the run within which the line was printed. */
  match(line: string, unclaimed: readonly string[], host?: Format): Start<F> | undefined {
    this.#sieve ??= sieveFor(this.#signatures.map(({ pattern }) => pattern));
    let declined: F | undefined;
    for (const index of this.#sieve.candidates(line)) {
      const signature = this.#signatures[index];
      // Unlike `test`, `search` does not depend on where a global pattern last matched.
      if (!signature || signature.format === declined || line.search(signature.pattern) < 0) continue;
      const start = this.#startOf(signature.format, line, unclaimed, host);
      if (start) return start;
      declined = signature.format;
    }
    for (const format of this.#withClues) {
      const start = matchesByClue(format, line) && this.#startOf(format, line, unclaimed, host);
      if (start) return start;
    }
    return undefined;
  }

  #startOf(format: F, line: string, unclaimed: readonly string[], host: Format | undefined): Start<F> | undefined {
    const earlier = host?.hosts?.(format) === false ? false : this.#lookBehind(format, line, unclaimed);
    return earlier === false ? undefined : { format, earlier };
  }

  #lookBehind(format: F, line: string, unclaimed: readonly string[]): number | false {
    try {
      return format.lookBehind?.(line, unclaimed, this.#forced) ?? 0;
    } catch (error) {
      throw new Error(`the ${format.format} parser failed on ${JSON.stringify(line.slice(0, 80))}: ${causeOf(error)}`);
    }
  }
}

const KEPT_SIEVES = 4;
const sieves = new Map<string, Sieve>();

/** A sieve learns as it goes, so a program that reads many logs keeps the ones that it used last. */
function sieveFor(patterns: readonly RegExp[]): Sieve {
  const key = patterns.join('\n');
  const sieve = sieves.get(key) ?? new Sieve(patterns);
  sieves.delete(key);
  sieves.set(key, sieve);
  for (const oldest of [...sieves.keys()].slice(0, -KEPT_SIEVES)) sieves.delete(oldest);
  return sieve;
}
