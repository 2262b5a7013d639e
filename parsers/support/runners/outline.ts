/** The column of a line's first character other than a space, or -1 for a blank line. */
export function indentOf(line: string): number {
  return line.search(/\S/);
}

/**
 * The open groups of a report that nests them by indentation.
 *
 *     shelf                                         outline.enter(0, 'shelf');
 *       when full                                   outline.enter(2, 'when full');
 *         ✓ refuses a crate                         outline.suiteAt(4) === 'shelf > when full'
 */
export class Outline {
  #groups: { indent: number; title: string }[] = [];

  /** Opens a group, and closes those that were indented as far or further. */
  enter(indent: number, title: string): void {
    this.leave(indent);
    this.#groups.push({ indent, title });
  }

  leave(indent: number): void {
    while ((this.#groups.at(-1)?.indent ?? -1) >= indent) this.#groups.pop();
  }

  titleAt(indent: number): string | undefined {
    return this.#groups.find((group) => group.indent === indent)?.title;
  }

  /** The titles of the groups around a line with that indent, outermost first. */
  around(indent: number): string[] {
    return this.#groups.filter((group) => group.indent < indent).map((group) => group.title);
  }

  /** The suite of a test with that indent. The groups that are indented as far or further have ended. */
  suiteAt(indent: number): string {
    this.leave(indent);
    return this.around(indent).join(' > ');
  }
}
