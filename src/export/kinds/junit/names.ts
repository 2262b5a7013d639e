/** Names under which Jenkins and GitLab keep every suite and case apart, and show them rightly. */
import type { Case, RunView } from '../../../model/types.js';
import { Namesakes } from '../../problems/namesakes.js';
import { pathOf } from '../../problems/paths.js';
import { escapeAttribute } from '../../syntax/xml.js';
import { logOf } from '../../words/wording.js';

/** The ending of a test's file, before any path of classes or describe blocks. */
const EXTENSION =
  /\.(?:py|[cm]?[jt]sx?|t|exp|tap|test|sql|rb|phpt?|sh|bats|feature|robot|c|cc|cpp|rs|lua|dart|exs|pl|R|vue|coffee)(?= > | › |::|$)/;
/** Without a folder, `shop.test` may as well be a package. */
const ALSO_A_PACKAGE = /^[^\\/]*\.(?:test|sql|feature)$/;
const SEPARATOR = /^(?: > | › |::)/;

/** Jenkins takes what follows the last dot for the class: `tests/test_door.py > Lock` becomes `tests.test_door.Lock`. */
export function classOf(suite: string): string {
  const extension = EXTENSION.exec(suite);
  const end = extension ? extension.index + extension[0].length : 0;
  if (!extension?.index || ALSO_A_PACKAGE.test(suite.slice(0, end))) return suite;
  const folders = suite.slice(0, extension.index).split(/[\\/]/);
  const inner = suite.slice(end).replace(SEPARATOR, '');
  const parts = [...folders, inner].filter((part) => part !== '' && part !== '.' && part !== '..');
  return parts.map((part) => part.replaceAll('.', '_')).join('.') || suite;
}

/** Without the folders that all of the paths begin with. */
function distinctEnds(paths: readonly string[]): string[] {
  const split = paths.map((path) => path.split('/'));
  const [first = []] = split;
  let shared = 0;
  while (split.every((parts) => shared < parts.length - 1 && parts[shared] === first[shared])) shared++;
  return split.map((parts) => parts.slice(shared).join('/'));
}

/** `test.log (tap)`, and `linux/test.log (tap)` where logs in several folders have that name. */
export function suiteNames(runs: readonly RunView[]): string[] {
  const byName = new Map<string, RunView[]>();
  for (const run of runs) byName.get(run.source.name)?.push(run) ?? byName.set(run.source.name, [run]);
  const logs = new Map<RunView, string | undefined>();
  for (const alike of byName.values()) {
    const paths = alike.map((run) => pathOf(logOf(run)));
    if (new Set(paths).size > 1)
      for (const [at, end] of distinctEnds(paths).entries()) logs.set(alike[at] as RunView, end);
  }
  const namesakes = new Namesakes();
  return runs.map((run) => {
    const log = logs.get(run) ?? run.source.name;
    return namesakes.unique(log ? `${log} (${run.format})` : run.format);
  });
}

/** Other readers pass over a comment, where an attribute would fail their schemas. */
function remark(field: 'suite' | 'name', text: string): string {
  return `    <!-- trpi ${field} ${encodeURI(text).replaceAll('-', '%2D')} -->\n`;
}

/** Names the cases of one suite. A name that had to change stands in a comment, from which trpi reads it back. */
export class CaseNames {
  readonly #namesakes = new Namesakes();
  readonly #format: string;
  #suite: string | undefined;
  #class = '';
  /** What follows a case's name. */
  #ending = '';

  constructor(format: string) {
    this.#format = format;
  }

  /** A `testcase` tag, as far as its name and class. */
  startOf({ name, suite = this.#format, status }: Case): string {
    let remarks = suite === this.#suite ? '' : this.#enter(suite);
    // Sparing the passes of a huge run their look-up keeps it fast.
    const unique = status === 'passed' && this.#namesakes.isFull ? name : this.#namesakes.unique(name, this.#class);
    if (unique !== name) remarks += remark('name', name);
    return `${remarks}    <testcase name="${escapeAttribute(unique)}${this.#ending}`;
  }

  /** A comment on the suite holds for as long as the class stays the same. */
  #enter(suite: string): string {
    const before = this.#class;
    this.#suite = suite;
    this.#class = classOf(suite);
    this.#ending = `" classname="${escapeAttribute(this.#class)}"`;
    return this.#class !== suite || this.#class === before ? remark('suite', suite) : '';
  }
}
