/**
 * The scalars of a YAML block, by key. Few producers write valid YAML, so only known keys are picked out.
 *
 *     message: "expected 200\ngot 503"
 *     error: |2-
 *         an indented first line
 *     at:
 *       file: test/api.js
 */
const WANTED =
  /^["']?(message|error|duration_ms|type|failureType|operator|expected|actual|at|location|file(?:Name)?|(?:line|column)(?:Number)?)["']?:(?: |$)/;
const BLOCK = /^(?<style>[|>])[-+]?(?<indent>[1-9])?[-+]?(?: {1,40}#.*)?$/;
const QUOTED = /^(?<quote>['"])(?<text>[\s\S]*)\k<quote>(?: {1,40}#[^'"]{0,200})?$/;
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[\s\S])/g;
const ESCAPED: Record<string, string> = {
  ...{ 0: '\0', a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r', e: '\x1b' },
  ...{ ' ': ' ', '"': '"', '/': '/', '\\': '\\', N: '\n', _: '\xa0', L: '\u2028', P: '\u2029' },
};
/** Characters of a value that are kept. The details hold the rest. */
const MAX_VALUE = 2000;

interface Scalar {
  /** What follows the key on its line. */
  head: string;
  /** The deeper lines, with their indentation beyond the key's. */
  lines: string[];
  length: number;
}

function unescaped(sequence: string): string {
  if (sequence.length > 2) return String.fromCodePoint(Number.parseInt(sequence.slice(2), 16));
  return ESCAPED[sequence.slice(1)] ?? sequence;
}

/** One line break is a blank, and an empty line a break. Indented lines keep theirs. */
function folded(text: string): string {
  return text.replace(/(?<=^|\n)(\S.*)\n(?:(?=\S)|(\n+)(?=\S))/g, (_, line, breaks = ' ') => line + breaks);
}

function textOf({ head, lines }: Scalar): string {
  const block = BLOCK.exec(head)?.groups;
  if (block) {
    const margin = Number(block.indent ?? lines.find((line) => line.trim())?.search(/\S/) ?? 0);
    const text = lines.map((line) => line.slice(Math.min(margin, line.search(/\S|$/)))).join('\n');
    return (block.style === '>' ? folded(text) : text).trim();
  }
  const whole = [head, ...lines.map((line) => line.trim())].join('\n').trim();
  const { quote, text = '' } = QUOTED.exec(whole)?.groups ?? {};
  if (quote === "'") return folded(text).replaceAll("''", "'");
  // Lines without quotes may be a list, a map, or a stack that the producer did not quote, so they stay apart.
  if (!quote) return whole;
  const joined = text.replace(/\\[\s\S]/g, (pair) => (pair === '\\\n' ? '' : pair));
  return folded(joined).replace(ESCAPE, unescaped);
}

export class YamlScalars {
  readonly #scalars = new Map<string, Scalar>();
  /** The value that deeper lines go on with, or `at`, whose keys count as the block's own. */
  #open: Scalar | undefined;
  #isInPlace = false;

  /** A line without the indentation of the block's keys. */
  add(line: string): void {
    const isDeeper = line === '' || line[0] === ' ' || line[0] === '\t';
    const key = isDeeper && !this.#isInPlace ? undefined : WANTED.exec(isDeeper ? line.trimStart() : line)?.[1];
    const scalar = key ? { head: line.slice(line.indexOf(':') + 1).trim(), lines: [], length: 0 } : undefined;
    if (key && scalar) this.#scalars.set(key, scalar);
    if (!isDeeper) {
      this.#open = scalar;
      this.#isInPlace = key === 'at';
    } else if (!key && this.#open && this.#open.length < MAX_VALUE) {
      this.#open.lines.push(line);
      this.#open.length += line.length + 1;
    }
  }

  /** The value as YAML reads it, or '' if there is none. */
  text(key: string): string {
    const scalar = this.#scalars.get(key);
    return scalar ? textOf(scalar) : '';
  }

  /** The same with its quotes, which tell a string from a number. */
  literal(key: string): string {
    const scalar = this.#scalars.get(key);
    return scalar?.lines.length === 0 && !BLOCK.test(scalar.head) ? scalar.head : this.text(key);
  }
}
