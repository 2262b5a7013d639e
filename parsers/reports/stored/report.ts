import type { Component, Counts, RunKind, SuiteType, Verdict } from '../../../src/api/index.js';
import { type DocumentParser, tolerating } from '../../support/document/parser.js';
import { isBoolean, isCount, isNumber, isObject, isText, listOf, shaped } from '../../support/document/shape.js';
import { COUNTS, isAttachment, isComponent, isCounts, isFact, isLines, isSource, isVerdict } from './shapes.js';

/** The newest version of the report that these readers know. */
const KNOWN_VERSION = 1;

const NEEDED_OF_A_RUN = ['format', 'verdict', 'complete', 'counts'];

/**
 * One of trpi's own reports on its way back in, from TRPI, JSON or NDJSON. Fields come one by one and in any order. At
 * the end, what the report says of itself has to agree with its runs.
 */
export class StoredReport {
  readonly #parser: DocumentParser;
  readonly #stated: { version?: number; verdict?: Verdict; counts?: Counts; component?: Partial<Component> } = {};
  readonly #sums = new Map<keyof Counts, number>();
  readonly #verdicts = new Set<Verdict>();
  #firstLog: string | undefined;
  #lacking = new Set(NEEDED_OF_A_RUN);
  #runs = 0;
  #index = 0;

  constructor(parser: DocumentParser) {
    this.#parser = parser;
  }

  setFields(fields: object): void {
    this.#each(fields, (key, value) => this.setField(key, value));
  }

  setField(key: string, value: unknown): void {
    const what = `the report's ${key}`;
    if (key === 'schemaVersion') this.#stated.version = shaped(value, isCount, what);
    else if (key === 'verdict') this.#stated.verdict = shaped(value, isVerdict, what);
    else if (key === 'counts') this.#stated.counts = shaped(value, isCounts, what);
    else if (key === 'component') this.#stated.component = shaped(value, isComponent, what);
  }

  /** `index` is the run's place in the report, where that is not its place in the document. */
  beginRun(index = this.#runs): void {
    this.#parser.enterRun();
    this.#parser.placeRun(index);
    this.#lacking = new Set(NEEDED_OF_A_RUN);
    this.#index = index;
    this.#runs++;
  }

  setRunFields(fields: object): void {
    this.#each(fields, (key, value) => this.setRunField(key, value));
  }

  setRunField(key: string, value: unknown): void {
    const parser = this.#parser;
    const what = `a run's ${key}`;
    this.#lacking.delete(key);
    if (key === 'format') parser.restoreRun({ format: shaped(value, isText, what) });
    else if (key === 'kind') parser.restoreRun({ kind: shaped(value, isText, what) as RunKind });
    else if (key === 'type') parser.restoreRun({ type: shaped(value, isText, what) as SuiteType });
    else if (key === 'lines') parser.restoreRun({ lines: shaped(value, isLines, what) });
    else if (key === 'complete') parser.restoreRun({ complete: shaped(value, isBoolean, what) });
    else if (key === 'source') this.#setSource(shaped(value, isSource, what));
    else if (key === 'verdict') this.#setVerdict(shaped(value, isVerdict, what));
    else if (key === 'counts') this.#setCounts(shaped(value, isCounts, what));
    else if (key === 'durationMs') parser.addDuration(shaped(value, isNumber, what));
    else if (key === 'notes') for (const note of shaped(value, listOf(isText), what)) parser.addNote(note);
    else if (key === 'attachments')
      for (const one of shaped(value, listOf(isAttachment), what)) parser.addAttachment(one);
    else if (key === 'properties') {
      for (const [name, fact] of Object.entries(shaped(value, isObject, what))) {
        parser.setProperty(name, shaped(fact, isFact, `the property '${name}'`));
      }
    }
  }

  endRun(whole: boolean): void {
    if (whole && this.#lacking.size > 0) this.#parser.flaw(`a run lacks its ${[...this.#lacking].join(', ')}`);
    this.#parser.leaveRun();
  }

  end(whole: boolean): void {
    const { version, verdict, component = {} } = this.#stated;
    // A name that was only taken from the first log must not displace a real one when reports are merged.
    const isDefault = component.name === this.#firstLog;
    this.#parser.describe(isDefault ? { ...component, name: '' } : component);

    const isNewer = version !== undefined && version > KNOWN_VERSION;
    const flaw = isNewer
      ? `the report has schema version ${version}, and this trpi knows only ${KNOWN_VERSION}; upgrade trpi`
      : whole && this.#disagreement();
    if (flaw) this.#parser.flaw(flaw);
    if (verdict === 'fail' && !this.#verdicts.has('fail')) {
      this.#parser.flaw('the report failed, but the run that failed is missing');
      this.#parser.markFailed();
    }
  }

  /** A field that is wrong does not cost the others. */
  #each(fields: object, set: (key: string, value: unknown) => void): void {
    for (const [key, value] of Object.entries(fields)) {
      if (value !== undefined) tolerating(this.#parser, () => set(key, value));
    }
  }

  #disagreement(): string | undefined {
    const { version, verdict, counts } = this.#stated;
    if (!version || !verdict) return `the report lacks its ${version ? 'verdict' : 'schema version'}`;
    if (this.#runs === 0) return 'the report holds no run';
    if (counts && COUNTS.some((key) => counts[key] !== (this.#sums.get(key) ?? 0))) {
      return "the report's counts are not the sums of its runs";
    }
    const isExplained = verdict !== 'incomplete' || this.#verdicts.has('incomplete');
    return isExplained ? undefined : 'the report is incomplete, but the run that fell short is missing';
  }

  #setSource(source: { name: string; path: string }): void {
    if (this.#index === 0) this.#firstLog = source.name;
    this.#parser.restoreRun({ source });
  }

  #setVerdict(verdict: Verdict): void {
    this.#verdicts.add(verdict);
    this.#parser.restoreRun({ verdict });
  }

  #setCounts(counts: Counts): void {
    for (const key of COUNTS) this.#sums.set(key, (this.#sums.get(key) ?? 0) + counts[key]);
    this.#parser.restoreRun({ counts });
  }
}
