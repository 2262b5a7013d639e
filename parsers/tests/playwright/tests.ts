/** Playwright names a test up to three times by one title: as it ends, over its failure, and under the totals. */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { MAX_HELD } from '../../support/runners/js/ending.js';
import { ownFrame } from '../../support/runners/js-stack.js';
import { parseLocation } from '../../support/text/location.js';

/** `[chromium] › tests/fares.spec.js:5:3 › `, where the project is optional. */
export const PLACE = String.raw`(?:\[[^\]]{1,200}\] › )?[^\s›][^›]{0,500}:\d{1,9}:\d{1,9} › `;

const STEP = ' › ';
const RETRY = /^Retry #(?<retry>\d{1,4}) /gm;
const TIMEOUT = /^Test timeout of |^"\w{1,20}" hook timeout /;

function caseOf(title: string, status: Status): Case {
  const parts = title.split(STEP);
  const name = parts.pop() ?? '';
  const at = parts.findIndex((part) => parseLocation(part));
  const location = parseLocation(parts[at] ?? '');
  if (location) parts[at] = location.file;
  return { name, suite: parts.join(' > '), status, location };
}

export class PlaywrightTests {
  readonly blocks: FailureBlocks;

  readonly #parser: Parser;
  /** The latest ones. Any of them may be run again, or fail for having passed. */
  readonly #byTitle = new Map<string, Case>();
  /** Those that look failed, until the totals have had their say. A heading may add a step to the title. */
  readonly #suspects: { heading: string; draft: Case }[] = [];

  constructor(parser: Parser) {
    this.#parser = parser;
    this.blocks = new FailureBlocks(parser, { locate: ownFrame });
  }

  result(title: string, status: Status, durationMs: number | undefined, retries: number | undefined): void {
    const earlier = retries ? this.#byTitle.get(title) : undefined;
    const one = { ...caseOf(title, status), durationMs, retries };
    if (earlier) return void Object.assign(earlier, one);
    const draft = status === 'failed' ? this.blocks.list(title, one) : this.#parser.draftCase(one);
    if (status === 'failed') this.#suspect(title, draft);
    this.#byTitle.set(title, draft);
    if (this.#byTitle.size > MAX_HELD) this.#byTitle.delete(this.#byTitle.keys().next().value ?? '');
  }

  /** The lines that follow explain this test. */
  explain(heading: string): void {
    let title = heading;
    while (!this.#byTitle.has(title) && title.includes(STEP)) title = title.slice(0, title.lastIndexOf(STEP));
    const listed = this.blocks.claim(title);
    const draft = listed ?? this.#byTitle.get(title) ?? this.#parser.draftCase(caseOf(heading, 'failed'));
    if (!listed) this.#suspect(heading, draft);
    this.blocks.openCase(draft);
  }

  /** The totals list the test under `failed`, `flaky` or `interrupted`. */
  judge(title: string, word: string): void {
    let at = this.#suspects.findIndex(({ heading }) => heading === title);
    if (at < 0) at = this.#suspects.findIndex(({ heading }) => heading.startsWith(title + STEP));
    const one = caseOf(title, 'failed');
    const draft = (at < 0 ? undefined : this.#suspects.splice(at, 1)[0]?.draft) ?? this.#parser.draftCase(one);
    const failedRetries = Number([...(draft.details ?? '').matchAll(RETRY)].at(-1)?.groups?.retry ?? 0);
    Object.assign(draft, { name: one.name, suite: one.suite });
    draft.retries ??= failedRetries + Number(word === 'flaky') || undefined;
    if (word === 'failed') draft.status = TIMEOUT.test(draft.message ?? '') ? 'broken' : 'failed';
    else Object.assign(draft, { status: word === 'flaky' ? 'passed' : 'inconclusive', rawStatus: word });
  }

  /** `test.fail()` is marked like a failure, but the totals do not list it, and count it as passed. */
  acquitRest(): void {
    for (const { draft } of this.#suspects) Object.assign(draft, { status: 'passed', rawStatus: 'expected failure' });
  }

  #suspect(heading: string, draft: Case): void {
    if (this.#suspects.length < MAX_HELD) this.#suspects.push({ heading, draft });
  }
}
