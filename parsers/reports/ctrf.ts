/**
 * The Common Test Report Format.
 *
 *     { "reportFormat": "CTRF", "results": {
 *         "tool": { "name": "jest" },
 *         "summary": { "tests": 1, "passed": 1, "failed": 0, "skipped": 0, "pending": 0, "other": 0, … },
 *         "tests": [{ "name": "adds", "status": "passed", "duration": 3 }] } }
 */
import type { Case, Counts, Status, Verdict } from '../../src/api/index.js';
import { type Container, JsonWalker } from '../support/document/json-walker.js';
import { DocumentParser, tolerating, type Walker } from '../support/document/parser.js';
import {
  given,
  isBoolean,
  isCount,
  isNumber,
  isObject,
  isText,
  listOf,
  objectOf,
  optional,
  shaped,
  wrongShape,
} from '../support/document/shape.js';
import { isCounts, isVerdict } from './stored/shapes.js';

const FIRST_KEY = '"(?:reportFormat|specVersion|reportId|runId|timestamp|generatedBy|results|extra|insights|baseline)"';
/** Reports from before 2025 do not name their format. */
const SIGNATURE = String.raw`"reportFormat"\s*:\s*"CTRF"|"results"\s*:\s*\{\s*"(?:tool|summary|tests|environment)"\s*:\s*[{[]`;

const STATUS = new Map<unknown, Status>([
  ['passed', 'passed'],
  ['failed', 'failed'],
  ['skipped', 'skipped'],
  ['pending', 'skipped'],
  ['other', 'inconclusive'],
]);

type Summary = Record<'tests' | 'passed' | 'failed', number> & Partial<Record<'skipped' | 'pending' | 'other', number>>;

const isSummary = objectOf<Summary>({
  tests: isCount,
  passed: isCount,
  failed: isCount,
  skipped: optional(isCount),
  pending: optional(isCount),
  other: optional(isCount),
});

/** What trpi adds to a report that it writes. */
interface Own {
  verdict: Verdict;
  complete: boolean;
  counts: Counts;
  notes: string[];
}

const isOwn = objectOf<Own>({ verdict: isVerdict, complete: isBoolean, counts: isCounts, notes: listOf(isText) });

/** Reporters that fill a template write numbers as text, against the schema. */
function numeric(value: unknown): unknown {
  return isText(value) && /^\d{1,15}(?:\.\d{1,20})?$/.test(value) ? Number(value) : value;
}

function withNumbers(summary: unknown): unknown {
  if (!isObject(summary)) return summary;
  return Object.fromEntries(Object.entries(summary).map(([key, value]) => [key, numeric(value) ?? undefined]));
}

function ownPartOf(extra: unknown): Record<string, unknown> | undefined {
  return given(given(extra, isObject)?.trpi, isObject);
}

function caseOf(test: Record<string, unknown>): Case {
  const status = STATUS.get(test.status);
  if (!status || !isText(test.name)) throw wrongShape('a test', test);
  const file = given(test.filePath, isText);
  const rawStatus = given(test.rawStatus, isText) ?? (test.status as string);
  return {
    name: test.name,
    suite: given(test.suite, isText) ?? given(test.suite, listOf(isText))?.join(' > '),
    status: status === 'failed' && ownPartOf(test.extra)?.status === 'broken' ? 'broken' : status,
    rawStatus: rawStatus === status || rawStatus === 'other' ? undefined : rawStatus,
    durationMs: given(numeric(test.duration), isNumber),
    retries: given(numeric(test.retries), isCount),
    message: given(test.message, isText),
    details: given(test.trace, isText),
    location: file ? { file, line: given(numeric(test.line), isCount) } : undefined,
  };
}

export class CtrfParser extends DocumentParser {
  static override format = 'ctrf';
  static override description = 'Common Test Report Format JSON, with or without its reportFormat field';
  static override document = new RegExp(String.raw`^\s*\{\s*(?=${FIRST_KEY})[\s\S]*?(?:${SIGNATURE})`);

  protected readonly walker: Walker = new JsonWalker(() => this.#document(), this);

  #document(): Container {
    this.beginDocument();
    this.enterRun();
    const parts = new Map<string, unknown>();
    let hasTests = false;
    const results: Container = {
      array: (key) => {
        hasTests ||= key === 'tests';
        return key === 'tests' ? { value: (test) => this.#test(shaped(test, isObject, 'a test')) } : undefined;
      },
      value(value, key) {
        if (['tool', 'summary', 'environment', 'extra'].includes(key)) parts.set(key, value);
      },
    };
    return {
      object: (key) => (key === 'results' ? results : undefined),
      value: () => {},
      end: (whole) => {
        if (whole && !hasTests) this.flaw('the report has no list of tests');
        this.#describe(given(parts.get('tool'), isObject), given(parts.get('environment'), isObject));
        if (whole || parts.has('summary')) {
          tolerating(this, () =>
            this.#sumUp(withNumbers(parts.get('summary')), given(ownPartOf(parts.get('extra')), isOwn)),
          );
        }
        this.leaveRun();
      },
    };
  }

  /** trpi writes errors, and runs that fell short, as failed tests: here they stop being tests again. */
  #test(test: Record<string, unknown>): void {
    const one = caseOf(test);
    const standsFor = ownPartOf(test.extra)?.standsFor;
    const { message = one.name, rawStatus: code, details, location } = one;
    if (standsFor === 'error') this.addError(message, { code, details, location });
    else if (standsFor !== 'run') this.addCase(one);
  }

  #describe(tool: Record<string, unknown> = {}, environment: Record<string, unknown> = {}): void {
    if (isText(tool.name)) this.setProperty('tool', tool.name);
    if (isText(tool.version)) this.setProperty('version', tool.version);
    const [name, version, platform] = ['appName', 'appVersion', 'osPlatform'].map((key) =>
      given(environment[key], isText),
    );
    this.describe({ name, version, platform });
  }

  #sumUp(summary: unknown, own: Own | undefined): void {
    const { tests, passed, failed, skipped = 0, pending = 0, other = 0 } = shaped(summary, isSummary, 'the summary');
    const { duration, start, stop } = summary as Record<string, unknown>;
    const ms = given(duration, isNumber) ?? Number(stop) - Number(start);
    if (ms > 0) this.addDuration(ms);
    // A tool that merges reports may keep what trpi added to only one of them.
    if (
      own?.counts.passed === passed &&
      own.counts.skipped === skipped &&
      (own.verdict === 'pass') === (failed === 0)
    ) {
      this.restoreRun({ verdict: own.verdict, complete: own.complete, counts: own.counts });
      for (const note of own.notes) this.addNote(note);
      return;
    }
    this.addTotals({ passed, failed, skipped: skipped + pending, inconclusive: other });
    const ended = passed + failed + skipped + pending + other;
    if (ended < tests) this.markIncomplete(`the summary gives a result for ${ended} of its ${tests} tests`);
  }
}
