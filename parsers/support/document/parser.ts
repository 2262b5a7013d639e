import { type Component, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';

/** Elements, objects or arrays inside one another. The deepest suites that people write stay under twenty. */
export const MAX_DEPTH = 256;

/** Takes a document's text in pieces of any size. */
export interface Walker {
  write(text: string): void;
  end(): void;
}

/** Hears what is wrong with a document. */
export interface Damage {
  flaw(reason: string): void;
}

export const CUT_SHORT = 'the document is cut short';

/** A `RangeError`, from a reader or from the core, is a value that a document should not hold. It costs that value. */
export function tolerating<T>(damage: Damage, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    damage.flaw(error.message);
    return undefined;
  }
}

/** Reads an input of one or more documents, each with any number of runs. */
export abstract class DocumentParser extends Parser implements Damage {
  static override endMarker = 'the end of the document';

  protected abstract readonly walker: Walker;

  /** What is wrong between runs gets a run of its own, so that whole runs stay as they were stored. */
  #place: 'before' | 'between' | 'run' | 'damage' = 'before';
  #flawBefore: string | undefined;
  #firstOrder = 0;
  #nextOrder = 0;
  readonly #described = new Set<string>();

  parseLine(): LineResult {
    return UNCLAIMED;
  }

  override parseChunk(text: string): void {
    this.walker.write(text);
  }

  override endRun(): void {
    this.walker.end();
    if (this.#place !== 'before') this.markComplete();
  }

  /** Until this is called, the input is not known to be of this format, and nothing is recorded. */
  beginDocument(): void {
    const earlier = this.#place === 'before' ? this.#flawBefore : undefined;
    this.#place = 'between';
    if (earlier) this.flaw(earlier);
    this.#firstOrder = this.#nextOrder;
  }

  /** Begins a run, unless one is open. */
  enterRun(): void {
    if (this.#place !== 'run') this.#begin('run');
  }

  leaveRun(): void {
    this.#place = 'between';
  }

  /** Gives the open run its place among the runs of its document. */
  placeRun(index: number): void {
    const order = this.#firstOrder + index;
    this.#nextOrder = Math.max(this.#nextOrder, order + 1);
    this.restoreRun({ order });
  }

  flaw(reason: string): void {
    if (this.#place === 'before') this.#flawBefore ??= reason;
    else {
      if (this.#place === 'between') this.#begin('damage');
      this.markIncomplete(reason);
    }
  }

  /** As in any merge, the first document that has a field gives it. */
  describe(fields: Partial<Component>): void {
    for (const [field, value] of Object.entries(fields)) {
      if (!value || this.#described.has(field)) continue;
      this.#described.add(field);
      this.setComponent({ [field]: value });
    }
  }

  #begin(place: 'run' | 'damage'): void {
    this.startRun();
    this.restoreRun({ order: this.#nextOrder++ });
    this.#place = place;
  }
}
