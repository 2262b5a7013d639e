/** Walks JSON in flat memory: a reader steps into the objects and arrays that may be long, and gets the rest whole. */
import { ValueScanner } from './json-value.js';
import { CUT_SHORT, type Damage, tolerating, type Walker } from './parser.js';

/** Reads an object or an array. In an array, every key is ''. */
export interface Container {
  /** Steps into a member that is an object, or an array. Without a container for it, `value` gets it whole. */
  object?(key: string): Container | undefined;
  array?(key: string): Container | undefined;
  value(value: unknown, key: string): void;
  /** `whole` is false where the document breaks off inside it. */
  end?(whole: boolean): void;
}

interface Frame {
  container: Container;
  /** None around the documents, which need no commas between them. */
  closer?: '}' | ']';
  key: string;
  expects: 'first' | 'key' | 'colon' | 'value' | 'comma';
}

/** A byte order mark may stand before each of several documents. */
const BLANK = ' \n\r\t\ufeff';

export class JsonWalker implements Walker {
  readonly #damage: Damage;
  readonly #scanner = new ValueScanner();
  readonly #outer: Frame[] = [];
  #frame: Frame;
  #stopped = false;

  /** `readDocument` is called for each value at the top that is of the `shape`. */
  constructor(readDocument: () => Container, damage: Damage, shape: 'object' | 'array' = 'object') {
    const value = (): void => damage.flaw(`a JSON value that is no ${shape} was not read`);
    this.#frame = { container: { [shape]: readDocument, value }, key: '', expects: 'value' };
    this.#damage = damage;
  }

  write(text: string): void {
    try {
      for (let at = 0; at < text.length && !this.#stopped; ) {
        at = this.#scanner.isBusy ? this.#readValue(text, at) : this.#step(text, at);
      }
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.#stop(`the JSON cannot be read to its end: ${error.message}`);
    }
  }

  end(): void {
    if (!this.#stopped && (this.#outer.length > 0 || this.#scanner.isBusy)) this.#stop(CUT_SHORT);
  }

  /** Reads what starts at `at`, and gives the index after it. */
  #step(text: string, at: number): number {
    const character = text.charAt(at);
    if (BLANK.includes(character)) return at + 1;
    const frame = this.#frame;
    const member = frame.closer === '}' ? 'key' : 'value';
    if (character === frame.closer && (frame.expects === 'first' || frame.expects === 'comma')) this.#leave(true);
    else if (frame.expects === 'comma' && character === ',') frame.expects = member;
    else if (frame.expects === 'colon' && character === ':') frame.expects = 'value';
    else {
      if (frame.expects === 'first') frame.expects = member;
      const fits = frame.expects === 'value' || (frame.expects === 'key' && character === '"');
      if (!fits) throw new SyntaxError(`'${character}' stands in place of a ${frame.expects}`);
      if (!this.#enter(character)) return this.#readValue(text, at);
    }
    return at + 1;
  }

  #enter(opener: string): boolean {
    const { container: parent, key } = this.#frame;
    const container = opener === '{' ? parent.object?.(key) : opener === '[' ? parent.array?.(key) : undefined;
    if (!container) return false;
    this.#outer.push(this.#frame);
    this.#frame = { container, closer: opener === '{' ? '}' : ']', key: '', expects: 'first' };
    return true;
  }

  #leave(whole: boolean): void {
    const { container } = this.#frame;
    tolerating(this.#damage, () => container.end?.(whole));
    this.#frame = this.#outer.pop() as Frame;
    if (this.#frame.closer) this.#frame.expects = 'comma';
  }

  #readValue(text: string, at: number): number {
    const end = this.#scanner.scan(text, at);
    if (end < 0) return text.length;
    const value = this.#scanner.take();
    const frame = this.#frame;
    if (frame.expects === 'key') {
      frame.key = value as string;
      frame.expects = 'colon';
    } else {
      tolerating(this.#damage, () => frame.container.value(value, frame.key));
      if (frame.closer) frame.expects = 'comma';
    }
    return end;
  }

  #stop(reason: string): void {
    this.#stopped = true;
    this.#damage.flaw(reason);
    while (this.#outer.length > 0) this.#leave(false);
  }
}
