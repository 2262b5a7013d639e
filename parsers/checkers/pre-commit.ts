/**
 * pre-commit, whose hooks are cases. What a failed hook printed is read by its own format too.
 *
 *     flake8...................................................................Failed
 *     - hook id: flake8
 *     - exit code: 1
 *
 *     shop/cart.py:1:1: F401 'os' imported but unused
 *
 *     yamllint.............................................(no files to check)Skipped
 */
import {
  type Case,
  type LineResult,
  Parser,
  type RunKind,
  type Status,
  TextBlock,
  UNCLAIMED,
} from '../../src/api/index.js';

/** A hook's line fills at least 79 columns, of which a wide character takes two. */
const RESULT = /^(?=\S.{59}).{1,500}\.{3}(?<why>\([a-z ]{1,30}\))?(?<word>Passed|Failed|Skipped) {0,4}$/;
/** The dots are printed before the hook runs. */
const UNFINISHED = /^(?=\S.{59}).{1,500}\.{3}(?:\^C)?(?:Interrupted \(\^C\).{0,100})?$/;
const FACT = /^- (?<key>hook id|duration|exit code): (?<value>.{1,500})$|^- files were modified by this hook$/;
const AFTER_HOOKS = /^(?:pre-commit hook\(s\) made changes|All changes made by hooks:|g?make(?:\[\d{1,4}\])?: \*\*\* )/;
const CRASH = /^An (?:unexpected )?error has occurred: /;

const STATUS: Record<string, Status> = { Passed: 'passed', Failed: 'failed', Skipped: 'skipped' };

export class PreCommitParser extends Parser {
  static override format = 'pre-commit';
  static override description = "pre-commit's hooks, and the tools that fail within them";
  static override kind: RunKind = 'lint';
  static override detect = RESULT;
  /** @internal */
  static override clue = /ed {0,4}$/;

  #hook: { one: Case; output: TextBlock } | undefined;
  #state: 'facts' | 'output' | 'outside' = 'outside';
  /** The last line, if it is a hook's without a result. */
  #unfinished: string | undefined;

  parseLine(raw: string): LineResult {
    const line = raw.trimEnd();
    const result = line.endsWith('ed') ? RESULT.exec(line)?.groups : undefined;
    if (line !== '') this.#unfinished = undefined;
    if (result) return this.#takeHook(line, result.word ?? '', result.why ?? '');
    if (this.#state === 'facts' && this.#takeFact(line)) return;
    if (this.#hook && line.includes('.....') && UNFINISHED.test(line)) this.#unfinished = line;
    if (this.#state === 'facts') this.#state = this.#hook?.one.status === 'failed' ? 'output' : 'outside';
    if (AFTER_HOOKS.test(line)) this.#state = 'outside';
    if (this.#hook && this.#state === 'outside' && CRASH.test(line)) return this.addError(line);
    if (this.#state === 'outside') return UNCLAIMED;
    this.#hook?.output.add(line);
    this.host(raw);
  }

  override endRun(): void {
    this.#endHook();
    if (this.#unfinished) this.markIncomplete(`${nameIn(this.#unfinished)} started and has no result`);
  }

  #takeHook(line: string, word: string, why: string): void {
    this.endHosted();
    this.#endHook();
    const name = nameIn(line.slice(0, -(why + word).length));
    const one = { name, status: STATUS[word] ?? 'failed', message: why.slice(1, -1), logLine: this.lineNumber };
    this.#hook = { one, output: new TextBlock() };
    this.#state = 'facts';
  }

  #takeFact(line: string): boolean {
    const fact = FACT.exec(line)?.groups;
    const one = this.#hook?.one;
    if (!fact || !one) return false;
    if (fact.key === 'duration') one.durationMs = Number.parseFloat(fact.value ?? '') * 1000;
    else if (fact.key !== 'hook id') one.message = [one.message, line.slice(2)].filter(Boolean).join('; ');
    return true;
  }

  #endHook(): void {
    if (this.#hook) this.addCase({ ...this.#hook.one, details: this.#hook.output.text });
    this.#hook = undefined;
  }
}

/** What stands before the last row of dots. */
function nameIn(line: string): string {
  let end = line.lastIndexOf('...');
  while (line[end - 1] === '.') end--;
  return line.slice(0, end);
}
