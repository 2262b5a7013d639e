/**
 * TeamCity's service messages, which reporters for many runners print. There are no totals.
 *
 *     ##teamcity[testSuiteStarted name='lift' flowId='7']
 *     ##teamcity[testStarted name='stops at |'B|'' flowId='7']
 *     ##teamcity[testFailed name='stops at |'B|'' message='too low' details='Error: too low|n  at …' flowId='7']
 *     ##teamcity[testFinished name='stops at |'B|'' duration='12' flowId='7']
 *     ##teamcity[testSuiteFinished name='lift' flowId='7']
 */
import { type Case, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { firstLine } from '../../support/runners/failure-text.js';
import { Interruption } from '../../support/runners/interruption.js';
import { MAX_HELD } from '../../support/runners/js/ending.js';
import { type Attributes, readMessage } from './message.js';
import { placeIn } from './trace.js';

const START = /^[ \t]{0,40}##teamcity\[(?:test(?:SuiteStarted|Started|Failed|Ignored|Count)|buildProblem) /;
/** Deeper than any suites nest: a log that never closes them must not fill the memory. */
const MAX_DEPTH = 100;

export class TeamcityParser extends Parser {
  static override format = 'teamcity';
  static override description = "TeamCity's service messages, from any runner's reporter";
  static override endMarker = 'the end of every test and suite';
  static override detect = START;

  readonly #interruption = new Interruption();
  /** The open suites of each flow that has any. */
  readonly #suites = new Map<string, string[]>();
  readonly #tests = new Map<string, Case>();
  #latestSuites: string[] = [];
  #planned = 0;

  parseLine(line: string): LineResult {
    const message = readMessage(line);
    if (!message) {
      if (START.test(line)) this.markIncomplete(`the service message on line ${this.lineNumber} is cut short`);
      return this.#isOpen() ? this.#interruption.other(line) : UNCLAIMED;
    }
    const { type, attributes } = message;
    if (type === 'testCount') this.#planned += Number(attributes.count) || 0;
    else if (type === 'buildProblem') this.addError(attributes.description ?? type);
    else if (type.startsWith('testSuite')) this.#suite(type, attributes);
    else if (type.startsWith('test')) this.#test(type, attributes);
    else if (!this.#isOpen()) return UNCLAIMED;
    this.#interruption.resume();
  }

  override endRun(): void {
    if (!this.#isOpen()) this.markComplete();
    for (const one of this.#tests.values()) if (one.status !== 'passed') this.addCase(one);
    if (this.numExecuted < this.#planned) this.markIncomplete(`${this.#planned} tests were planned`);
  }

  #isOpen(): boolean {
    return this.#suites.size > 0 || this.#tests.size > 0;
  }

  #suite(type: string, { name = '', flowId = '' }: Attributes): void {
    const open = this.#suites.get(flowId) ?? [];
    if (type === 'testSuiteStarted' && open.length < MAX_DEPTH) open.push(name);
    else if (type === 'testSuiteFinished') open.splice(open.lastIndexOf(name), 1);
    if (open.length === 0) this.#suites.delete(flowId);
    else if (this.#suites.size < MAX_HELD) this.#suites.set(flowId, open);
    this.#latestSuites = open;
  }

  #test(type: string, { name = '', flowId = '', nodeId, message, details = '', duration }: Attributes): void {
    const key = `${flowId} ${nodeId ?? name}`;
    const open = this.#tests.get(key);
    // A hook or a test may have a flow of its own within its suite's.
    const suite = (this.#suites.get(flowId) ?? this.#latestSuites).join(' > ');
    const one: Case = open ?? { name, suite, status: 'passed', logLine: this.lineNumber };
    if (type === 'testStarted' && open) Object.assign(open, { status: 'passed', retries: (open.retries ?? 0) + 1 });
    else if (type === 'testStarted' && this.#tests.size < MAX_HELD) this.#tests.set(key, one);
    else if (type === 'testFinished' && open) {
      this.addCase({ ...open, durationMs: duration ? Number(duration) : undefined });
      this.#tests.delete(key);
    } else if (type === 'testFailed' || (type === 'testIgnored' && one.status !== 'failed')) {
      const said = message === name ? undefined : (message !== 'FAILED' && message?.trim()) || details;
      Object.assign(one, { status: type === 'testFailed' ? 'failed' : 'skipped', message: said && firstLine(said) });
      one.details = !said || details.includes(said) || said === one.message ? details : `${said}\n${details}`;
      one.location = placeIn(details);
      // A result may come without `testStarted`, and then need not be finished.
      if (!open) this.addCase(one);
    }
  }
}
