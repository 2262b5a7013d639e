import { Names } from './names.js';

const PREFIX = /^(?<name>[A-Za-z][\w.-]{0,99}) {1,100}\|(?: |$)/;
const REPLICA = /[_-]\d{1,3}$/;

/**
 * The services of docker compose.
 *
 *     web-1    | listening
 *     tests-1  | ok 1 - starts
 *
 * Tables and code frames hold bars too. A name counts when compose has announced it, or ends in a replica's number,
 * or opens the log, or has its bar where the other services have theirs.
 */
export class Services {
  readonly #announced = new Names();
  readonly #speakers = new Names();
  #bar = -1;
  /** The service of the line that was last measured. */
  name = '';

  announce(name: string): void {
    this.#announced.learn(name);
  }

  /** The prefix that a container has used. Its own name may have the project's in front. */
  speakerOf(container: string): string | undefined {
    if (this.#speakers.has(container)) return container;
    const speaker = [...this.#speakers].find(
      (name) => container.endsWith(`_${name}`) || container.endsWith(`-${name}`),
    );
    return speaker ?? (this.#announced.has(container) ? container : undefined);
  }

  /** The length of the prefix, or 0. */
  measure(line: string, opensLog: boolean): number {
    const match = PREFIX.exec(line);
    const name = match?.groups?.name;
    if (!match || name === undefined) return 0;
    const { length } = match[0];
    const bar = line.indexOf('|');
    if (!this.#speakers.has(name) && !this.#announced.has(name)) {
      const isTable = line.includes(' | ', length) || line.endsWith('|');
      if (isTable || !(opensLog || bar === this.#bar || REPLICA.test(name))) return 0;
    }
    this.#speakers.learn(name);
    this.#bar = bar;
    this.name = name;
    return length;
  }
}
