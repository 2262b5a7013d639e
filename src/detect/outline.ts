/**
 * The outline of a regular expression: an automaton that accepts every line that the expression matches, and some more.
 * Look-arounds and word boundaries are left out, and a repeat with a bound has none.
 */

export class Node {
  /** A character, an escape or a class, as written; '^' or '$'; or '' for a mere fork. */
  readonly atom: string;
  readonly #makeNext: () => Node[];
  #next: Node[] | undefined;

  constructor(atom: string, makeNext: () => Node[]) {
    this.atom = atom;
    this.#makeNext = makeNext;
  }

  /** What follows once the character is read or the condition holds. It is made on demand, as a loop leads back here. */
  get next(): Node[] {
    this.#next ??= this.#makeNext();
    return this.#next;
  }
}

/** Puts a part of a pattern before the node that follows it, and gives its first node. */
type Part = (next: Node) => Node;

const TOKEN =
  /\((?:\?<?[=!]|\?:|\?<[\w$]+>)?|\[(?:[^\\\]]|\\.)*\]|\\(?:x[\da-f]{2}|u[\da-f]{4}|.)|\{\d+(?:,\d*)?\}|./gis;
/** Back-references, octal and control escapes, and groups with flags. */
const UNSUPPORTED = /\\[\dkc]|\(\?[^:=!<]/;
const LOOK_AROUND = /^\(\?<?[=!]/;
const BOUNDS: Record<string, string> = { '*': '{0,}', '+': '{1,}', '?': '{0,1}' };
const REPEAT = /^\{(?<min>\d+)(?<range>,(?<max>\d*))?\}$/;
/** More copies than this tell lines apart no better, and cost states. */
const MAX_COPIES = 4;

const nothing: Part = (next) => next;

function loop(part: Part, next: Node): Node {
  const fork: Node = new Node('', () => [next, part(fork)]);
  return fork;
}

function repeated(part: Part, min: number, max: number): Part {
  return (next) => {
    const isExact = min === max && min <= MAX_COPIES;
    let first = isExact ? next : max === 1 ? new Node('', () => [part(next), next]) : loop(part, next);
    for (let copies = Math.min(min, MAX_COPIES); copies > 0; copies--) first = part(first);
    return first;
  };
}

class Reader {
  readonly #tokens: string[];

  constructor(source: string) {
    this.#tokens = source.match(TOKEN) ?? [];
  }

  /** From the token at `from` up to the bracket that closes its group, or the end. */
  choice(from: number, next: Node): Node {
    const starts = [from];
    if (this.#tokens.includes('|', from)) this.#passGroup(from, starts);
    return new Node('', () => starts.map((start) => this.#sequence(start, next)));
  }

  /** The place after the closing bracket. `starts` gets the place after each bar on the way. */
  #passGroup(from: number, starts?: number[]): number {
    let at = from;
    for (let depth = 0; depth >= 0 && at < this.#tokens.length; ) {
      const token = this.#tokens[at++] as string;
      if (token[0] === '(') depth++;
      else if (token === ')') depth--;
      else if (token === '|' && depth === 0) starts?.push(at);
    }
    return at;
  }

  #sequence(at: number, next: Node): Node {
    const token = this.#tokens[at];
    if (token === undefined || token === ')' || token === '|') return next;
    const end = token[0] === '(' ? this.#passGroup(at + 1) : at + 1;
    const repeat = this.#tokens[end] ?? '';
    const bounds = '*+?{'.includes(repeat.charAt(0)) ? REPEAT.exec(BOUNDS[repeat] ?? repeat)?.groups : undefined;
    const after = bounds ? end + (this.#tokens[end + 1] === '?' ? 2 : 1) : end;
    const rest = new Node('', () => [this.#sequence(after, next)]);
    const part = this.#term(token, at);
    if (!bounds) return part(rest);
    return repeated(part, Number(bounds.min), Number(bounds.range ? bounds.max || Infinity : bounds.min))(rest);
  }

  #term(token: string, at: number): Part {
    if (token[0] === '(') return LOOK_AROUND.test(token) ? nothing : (next) => this.choice(at + 1, next);
    return token === '\\b' || token === '\\B' ? nothing : (next) => new Node(token, () => [next]);
  }
}

/** The first node of the way to `accept`. A pattern with rare syntax has an outline that accepts any line. */
export function outlineOf(source: string, accept: Node): Node {
  return UNSUPPORTED.test(source) ? accept : new Reader(source).choice(0, accept);
}
