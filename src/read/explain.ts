/** Many inputs, one explanation. */
import type { Input } from '../bytes/sources.js';
import { worstVerdict } from '../model/counts.js';
import type { RunView, Verdict } from '../model/types.js';
import { NOWHERE } from '../store/store.js';
import { answer, mergeLeads } from '../why/budget.js';
import type { Evidence } from '../why/evidence.js';
import type { Explanation, Lead } from '../why/types.js';
import type { Entry } from './expand.js';
import { tryInput } from './read-all.js';
import { labelOf, type ReadOptions } from './read-input.js';

/** Leads that are kept from log to log. */
const MAX_LEADS = 300;

const COMPILERS = new Set(['gcc', 'javac', 'rustc', 'kernel-build']);
/** The score of an error's label near the end of a log. */
const ALARMING = 6.8;

export interface Explained {
  /** None when no input could be read. */
  explanation?: Explanation;
  /** One line for each input that could not be. */
  problems: string[];
}

/** For a run that is no pass, and of which no line says why. */
function shortfallOf(run: RunView): Lead {
  const reason = run.notes.join('; ') || (run.verdict === 'fail' ? 'it failed' : 'it did not reach its end');
  const summary = `${run.format}: ${reason}`;
  return { kind: 'unknown', summary, count: 1, source: labelOf(run.source), lines: [], likeness: summary, score: 0 };
}

/** Whether a run passed only in that it printed warnings and no error, with no word that it ended. */
function isOpenEnded({ verdict, format }: RunView): boolean {
  return verdict === 'pass' && COMPILERS.has(format);
}

class Inquiry {
  /** Of the logs of which something is known. */
  verdict: Verdict | undefined;
  leads: Lead[] = [];
  /** From text of no known format. */
  guesses: Lead[] = [];
  isDoubtful = false;

  hear(evidence: Evidence, runs: readonly RunView[]): void {
    if (runs.length === 0) this.guesses = mergeLeads([...this.guesses, ...evidence.leads()]).slice(0, MAX_LEADS);
    else if (runs.every(isOpenEnded)) this.#doubt(evidence, runs);
    if (runs.every((run) => run.verdict === 'pass')) return;
    const leads = evidence.leads();
    const cut = runs.filter((run) => run.verdict !== 'pass' && (leads.length === 0 || !run.complete));
    const isOnlyCut = runs.every((run) => run.verdict !== 'fail');
    const shortfalls = cut.map((run) => ({ ...shortfallOf(run), score: isOnlyCut ? (leads[0]?.score ?? 0) - 0.1 : 0 }));
    this.add([...leads, ...(isOnlyCut || leads.length === 0 ? shortfalls : [])]);
  }

  /** Trouble that follows the last of a compiler's warnings is as unknown to trpi as a log of no format. */
  #doubt(evidence: Evidence, runs: readonly RunView[]): void {
    const end = Math.max(...runs.slice(-MAX_LEADS).map(({ lines }) => lines.last));
    const later = evidence.leads().filter(({ lines }) => (lines[0]?.number ?? 0) > end);
    if (!later.some(({ score }) => score > ALARMING)) return;
    this.guesses = mergeLeads([...this.guesses, ...later]).slice(0, MAX_LEADS);
    this.isDoubtful = true;
  }

  add(leads: readonly Lead[]): void {
    this.leads = mergeLeads([...this.leads, ...leads]).slice(0, MAX_LEADS);
  }

  count(verdict: Verdict): void {
    this.verdict = worstVerdict(this.verdict ?? 'pass', verdict);
  }
}

/** `lines` is the room that the answer has as text. */
export async function explain(
  entries: readonly Entry[],
  open: (entry: Entry) => Input,
  given: Omit<ReadOptions, 'storage'>,
  lines: number,
): Promise<Explained> {
  const inquiry = new Inquiry();
  const onEvidence = (evidence: Evidence, runs: readonly RunView[]): void => inquiry.hear(evidence, runs);
  const options = { ...given, storage: NOWHERE, thorough: true, onEvidence };
  const problems: string[] = [];
  /** Whether text of no known format was found in a folder, or was named. */
  let unknown: 'found' | 'named' | undefined;
  for (const entry of entries) {
    if (entry.paths.length === 0) {
      problems.push(`${entry.folder}: the folder holds no log`);
      continue;
    }
    const outcome = await tryInput(open(entry), options);
    if ('findings' in outcome) {
      for (const run of outcome.findings.runs) inquiry.count(run.verdict);
      inquiry.add(outcome.findings.runs.filter(({ format }) => format === 'unread').map(shortfallOf));
    } else if (outcome.isText) unknown = entry.folder ? (unknown ?? 'found') : 'named';
    else if (!entry.folder || !outcome.notALog) problems.push(`${labelOf(outcome.source)}: ${outcome.problem}`);
  }
  if (!inquiry.verdict && !unknown) return { problems: problems.length > 0 ? problems : ['no input holds any text'] };

  const isGuess = !inquiry.verdict || (inquiry.verdict === 'pass' && (unknown === 'named' || inquiry.isDoubtful));
  if (isGuess || problems.length > 0) inquiry.count('incomplete');
  if (isGuess || unknown === 'named') inquiry.add(inquiry.guesses);
  return { explanation: answer(inquiry.verdict as Verdict, isGuess, inquiry.leads, lines), problems };
}
