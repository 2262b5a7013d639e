/** What Jest indents under a file's `PASS` or `FAIL`: its outline, what it logged, and its failures. */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import type { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { Outline } from '../../support/runners/outline.js';
import { parseDuration } from '../../support/text/duration.js';

const RESULT = /^(?<mark>[✓√✕×○✎]) (?<rest>.+)/;
const DURATION = / \((?<time>\d{1,9}(?:\.\d{1,9})? ?m?s)\)$/;
/** Before version 24, skipped tests were only counted. */
const UNNAMED_SKIPS = /^○ skipped \d{1,9} tests?$/;
const HEADING = /^ {2}● (?<title>\S.*)/;
const LOAD_FAILURE = 'Test suite failed to run';

const STATUS: Record<string, Status> = { '✓': 'passed', '√': 'passed', '○': 'skipped', '✎': 'skipped' };

export class TestFile {
  readonly outline = new Outline();

  readonly #parser: Parser;
  readonly #blocks: FailureBlocks;
  readonly #file: { name?: string; word?: string };
  /** Before version 23, failures were explained first and listed after. */
  readonly #explained = new Map<string, Case>();

  constructor(parser: Parser, blocks: FailureBlocks, file: { name?: string; word?: string } = {}) {
    this.#parser = parser;
    this.#blocks = blocks;
    this.#file = file;
    blocks.forget();
  }

  take(line: string, indent: number): void {
    const heading = HEADING.exec(line)?.groups?.title;
    if (heading || line.startsWith('  console.')) {
      this.outline.leave(0);
      if (heading && heading !== 'Console' && this.#file.word !== 'PASS') this.#explain(heading);
      return;
    }
    // What a test logs is indented too, but under no group.
    if (indent > 2 && !this.outline.titleAt(2)) return;
    const text = line.slice(indent);
    const result = RESULT.exec(text)?.groups;
    if (!result) this.outline.enter(indent, text);
    else if (!UNNAMED_SKIPS.test(text)) this.#list(result.mark ?? '', result.rest ?? '', this.outline.around(indent));
  }

  #list(mark: string, text: string, groups: string[]): void {
    const status = STATUS[mark];
    if (status === 'skipped') {
      const name = text.replace(/^(?:skipped|todo) /, '');
      this.#parser.addCase({
        name,
        suite: this.#suiteOf(groups),
        status,
        rawStatus: mark === '✎' ? 'todo' : undefined,
      });
      return;
    }
    const timed = DURATION.exec(text);
    const name = text.slice(0, timed?.index);
    const one = { name, suite: this.#suiteOf(groups), durationMs: parseDuration(timed?.groups?.time) };
    const title = [...groups, name].join(' › ');
    const explained = this.#explained.get(title);
    if (status) this.#parser.addCase({ ...one, status });
    else if (explained) explained.durationMs = one.durationMs;
    else this.#blocks.list(title, { ...one, status: 'failed' });
  }

  #explain(title: string): void {
    if (title === LOAD_FAILURE) {
      const { name } = this.#file;
      this.#blocks.openProblem('error', title, name ? { file: name } : undefined);
      return;
    }
    const groups = title.split(' › ');
    const name = groups.pop() ?? '';
    const draft =
      this.#blocks.claim(title) ??
      this.#explained.get(title) ??
      this.#parser.draftCase({ name, suite: this.#suiteOf(groups), status: 'failed' });
    this.#explained.set(title, draft);
    this.#blocks.openCase(draft);
  }

  #suiteOf(groups: string[]): string {
    return [this.#file.name, ...groups].filter(Boolean).join(' > ');
  }
}
