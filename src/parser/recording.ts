import { MAX_NOTES } from '../limits.js';
import { isFailure, toCounts, worstVerdict } from '../model/counts.js';
import {
  normalAttachment,
  normalCase,
  normalCell,
  normalColumn,
  normalDiagnostic,
  normalDuration,
  normalRow,
  oneOf,
} from '../model/normalise.js';
import { Tally } from '../model/tally.js';
import { cleanMessage } from '../model/text.js';
import {
  type Attachment,
  type Case,
  type Cell,
  type Column,
  type Counts,
  type Diagnostic,
  type ReportEvent,
  RUN_KINDS,
  type RunHeader,
  type RunView,
  SUITE_TYPES,
  type TableView,
  type Totals,
  VERDICTS,
} from '../model/types.js';
import { DIAGNOSTICS, ROWS } from '../store/codecs.js';
import type { Storage, Store } from '../store/store.js';
import { CaseList } from './case-list.js';

/** Hears results as they are recorded, and numbers the runs that they belong to. */
export interface Listener {
  nextRun(): number;
  hear(event: ReportEvent): void;
}

/** What says which run this is, and which the session knows. */
export type Identity = Pick<RunHeader, 'format' | 'kind' | 'source' | 'lines' | 'type'>;

/** What an earlier report says of a run. `order` is its place among that report's runs. */
export type StoredRun = Partial<Identity & Pick<RunHeader, 'verdict' | 'complete'>> & {
  counts?: Partial<Counts>;
  order?: number;
};

export interface TableWriter {
  /** Cells in the order of the columns. Missing ones are null. */
  addRow(cells: readonly (Cell | undefined)[]): void;
}

type EventBody<Event = ReportEvent> = Event extends unknown ? Omit<Event, 'run' | 'format'> : never;

/** One run as it is being recorded. Its counts and its verdict are decided here, and nowhere else. */
export class Recording {
  readonly stored: StoredRun = {};
  readonly diagnostics: Store<Diagnostic>;
  durationMs: number | undefined;
  /** Whether the tool's end marker has been seen since the last section began. */
  ended = false;
  /** Whether nothing was recorded that shows the tool at work. */
  isEmpty = true;

  readonly #format: string;
  readonly #storage: Storage;
  readonly #listener: Listener | undefined;
  readonly #tally = new Tally();
  readonly #cases: CaseList;
  readonly #tables: TableView[] = [];
  readonly #notes = new Set<string>();
  readonly #properties = new Map<string, string | number>();
  readonly #attachments: Attachment[] = [];
  readonly #severities = { error: 0, warning: 0 };
  readonly #marks = new Set<'failed' | 'incomplete'>();
  #number: number | undefined;

  constructor(format: string, storage: Storage, listener?: Listener) {
    this.#format = format;
    this.#storage = storage;
    this.#listener = listener;
    this.diagnostics = storage.create(DIAGNOSTICS);
    this.#cases = new CaseList(storage, (one) => {
      this.#tally.countCase(one.status);
      if (listener) this.#tell({ type: 'case', case: one });
    });
  }

  addCase(given: Case, logLine: number | undefined): void {
    this.isEmpty = false;
    this.#cases.add(normalCase(given, logLine));
  }

  draftCase(given: Case, logLine: number | undefined): Case {
    this.isEmpty = false;
    const draft = normalCase(given, logLine);
    this.#cases.addDraft(draft);
    this.#tell({ type: 'draft', case: { ...draft } });
    return draft;
  }

  addDiagnostic(given: Diagnostic, logLine: number | undefined): void {
    this.isEmpty = false;
    const diagnostic = normalDiagnostic(given, logLine);
    this.#severities[diagnostic.severity]++;
    this.diagnostics.push(diagnostic);
    this.#tell({ type: 'diagnostic', diagnostic });
  }

  addTotals(totals: Partial<Totals>): void {
    this.isEmpty = false;
    this.#tally.addTotals(totals);
  }

  addTable(givenName: string, givenColumns: readonly (string | Column)[]): TableWriter {
    const name = cleanMessage(givenName);
    const columns = givenColumns.map(normalColumn);
    const rows = this.#storage.create(ROWS);
    const table = this.#tables.push({ name, columns, rows }) - 1;
    this.#tell({ type: 'table', table, name, columns });
    return {
      addRow: (cells) => {
        if (cells.length > columns.length) {
          throw new RangeError(
            `a row of ${cells.length} cells does not fit the ${columns.length} columns of '${name}'`,
          );
        }
        this.isEmpty = false;
        const row = normalRow(cells, columns.length);
        rows.push(row);
        if (this.#listener) this.#tell({ type: 'row', table, row });
      },
    };
  }

  setProperty(key: string, value: string | number): void {
    const kept = normalCell(value);
    if (kept === null) return;
    this.isEmpty = false;
    this.#properties.set(cleanMessage(key), kept);
  }

  addAttachment(attachment: Attachment): void {
    this.isEmpty = false;
    this.#attachments.push(normalAttachment(attachment));
  }

  addNote(note: string): void {
    if (this.#notes.size < MAX_NOTES) this.#notes.add(cleanMessage(note));
    else this.#notes.add('further notes were cut');
  }

  mark(mark: 'failed' | 'incomplete', reason: string | undefined): void {
    this.isEmpty = false;
    this.#marks.add(mark);
    if (reason) this.addNote(reason);
  }

  restore(stored: StoredRun): void {
    this.isEmpty = false;
    if (stored.kind !== undefined) oneOf(RUN_KINDS, stored.kind, 'kind of run');
    if (stored.type !== undefined) oneOf(SUITE_TYPES, stored.type, 'suite type');
    if (stored.verdict !== undefined) oneOf(VERDICTS, stored.verdict, 'verdict');
    if (stored.counts) this.addTotals(stored.counts);
    Object.assign(this.stored, stored);
  }

  closeDrafts(): void {
    this.#cases.closeDrafts();
  }

  closeSection(): void {
    this.closeDrafts();
    if (!this.stored.counts) for (const note of this.#tally.contradictions()) this.addNote(note);
    this.#tally.startSection();
  }

  /** Whether an earlier report has said more of this run than its place. */
  get isRestored(): boolean {
    return Object.keys(this.stored).some((key) => key !== 'order');
  }

  get hasTables(): boolean {
    return this.#tables.length > 0;
  }

  get counts(): Counts {
    const errors = Math.max(this.#severities.error, this.stored.counts?.errors ?? 0);
    const warnings = Math.max(this.#severities.warning, this.stored.counts?.warnings ?? 0);
    return toCounts(this.#tally.totals(this.#cases.draftStatuses), errors, warnings);
  }

  get hasFailed(): boolean {
    if (this.#marks.has('failed') || this.#tally.namesFailure || this.#severities.error > 0) return true;
    const { failed, errors } = this.counts;
    return failed + errors > 0 || this.#cases.draftStatuses.some(isFailure);
  }

  /** `lacking` is what the run stops short of, if anything. */
  header(identity: Identity, lacking: string | undefined): RunHeader {
    const { format, kind, source, lines, type } = identity;
    const { stored } = this;
    const complete = !lacking && !this.#marks.has('incomplete') && stored.complete !== false;
    const found = this.hasFailed ? 'fail' : complete ? 'pass' : 'incomplete';
    const { name, path } = stored.source ?? source;
    const { first, last } = stored.lines ?? lines;
    const durationMs = normalDuration(this.durationMs);
    return {
      format: cleanMessage(stored.format ?? format),
      kind: stored.kind ?? kind,
      source: { name: cleanMessage(name), path: cleanMessage(path) },
      lines: { first, last },
      type: stored.type ?? type,
      verdict: worstVerdict(found, stored.verdict ?? 'pass'),
      complete,
      counts: this.counts,
      ...(durationMs !== undefined && { durationMs }),
      notes: lacking && !this.#marks.has('incomplete') ? [...new Set([...this.#notes, lacking])] : [...this.#notes],
      properties: Object.fromEntries(this.#properties),
      ...(this.#attachments.length > 0 && { attachments: [...this.#attachments] }),
    };
  }

  view(header: RunHeader): RunView {
    return { ...header, cases: this.#cases, diagnostics: this.diagnostics, tables: [...this.#tables] };
  }

  announceEnd(header: RunHeader): void {
    this.#cases.seal();
    this.#tell({ type: 'end', header });
  }

  #tell(event: EventBody): void {
    if (!this.#listener) return;
    this.#number ??= this.#listener.nextRun();
    this.#listener.hear({ run: this.#number, format: this.stored.format ?? this.#format, ...event });
  }
}
