/** For logs that are indented as a whole, as in a mail or a commit message. */
const BLANKS = String.raw`[ \t]{1,8}`;
const GROUP_NAME = /\(\?<\w+>/g;

/** One signature for any of these anchored patterns behind a margin. */
export function indented(patterns: readonly RegExp[]): RegExp {
  const sources = patterns.map(({ source }) => source.slice(1).replace(GROUP_NAME, '(?:'));
  return new RegExp(`^${BLANKS}(?:${sources.join('|')})`);
}

/** Learns the margin from the first signature of a run, and takes it off each line. */
export class Margin {
  readonly #signatures: readonly RegExp[];
  #blanks: string | undefined;

  constructor(signatures: readonly RegExp[]) {
    this.#signatures = signatures;
  }

  strip(line: string): string {
    if (this.#blanks === undefined && this.#signatures.some((signature) => signature.test(line))) {
      this.#blanks = line.slice(0, line.length - line.trimStart().length);
    }
    return this.#blanks && line.startsWith(this.#blanks) ? line.slice(this.#blanks.length) : line;
  }
}
