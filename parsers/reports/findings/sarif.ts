/**
 * SARIF, with its keys in any order. Each of its runs is a run.
 *
 *     { "version": "2.1.0", "runs": [{
 *         "tool": { "driver": { "name": "ruff", "rules": […] } },
 *         "results": [{ "ruleId": "F401", "level": "error", "message": { "text": "…" }, "locations": […] }] }] }
 */
import type { RunKind } from '../../../src/api/index.js';
import { type Container, JsonWalker } from '../../support/document/json-walker.js';
import { DocumentParser, type Walker } from '../../support/document/parser.js';
import { at, given, isObject, isText, objectsIn, shaped, wrongShape } from '../../support/document/shape.js';
import { SarifResults } from './sarif-results.js';

const FIRST_KEY = String.raw`"(?:\$schema|version|runs|properties|inlineExternalProperties)"`;
const SCHEMA = String.raw`"\$schema"\s*:\s*"[^"]{0,300}sarif`;
const CONTENT = String.raw`"(?:\$schema|version|results|rules)"\s*:`;
const RUN = String.raw`"runs"\s*:\s*\[\s*\{\s*"(?:tool"\s*:\s*\{\s*"(?:driver|extensions)"|(?:results|invocations|artifacts)"\s*:\s*\[|automationDetails"|columnKind"|originalUriBaseIds"|versionControlProvenance")`;

/** Results that say that nothing is wrong. */
const CLEAN: unknown[] = ['pass', 'notApplicable'];

const ignore = (): void => {};

/** Passes over a member a piece at a time, since it may be too large to be read whole. */
const skip = (): Container => ({ value: ignore });

function isSuppressed({ suppressions, suppressionStates }: Record<string, unknown>): boolean {
  const all = objectsIn(suppressions);
  const isAccepted = all.length > 0 && all.every(({ status = 'accepted' }) => status === 'accepted');
  return isAccepted || (Array.isArray(suppressionStates) && suppressionStates.length > 0);
}

export class SarifParser extends DocumentParser {
  static override format = 'sarif';
  static override description = 'SARIF 2.1 and 1.0, from code scanners, linters and compilers';
  static override kind: RunKind = 'lint';
  static override document = new RegExp(
    String.raw`^\s*\{\s*(?=${FIRST_KEY})(?=[\s\S]*?${CONTENT})[\s\S]*?(?:${SCHEMA}|${RUN})`,
  );

  protected readonly walker: Walker = new JsonWalker(() => this.#document(), this);

  #document(): Container {
    let isEmpty = true;
    const runs: Container = {
      object: () => {
        isEmpty = false;
        return this.#run();
      },
      value: (run) => this.flaw(wrongShape('a run', run).message),
    };
    this.beginDocument();
    return {
      array: (key) => (key === 'runs' ? runs : undefined),
      value: ignore,
      end: (whole) => {
        if (whole && isEmpty) this.flaw('the document holds no run');
      },
    };
  }

  #run(): Container {
    const results = new SarifResults(this);
    const seen = new Set<string>();
    let suppressed = 0;
    const takeResult = (value: unknown): void => {
      const result = shaped(value, isObject, 'a result');
      if (CLEAN.includes(result.kind) || CLEAN.includes(result.level) || result.baselineState === 'absent') return;
      if (isSuppressed(result)) suppressed++;
      else results.add(result, !seen.has('tool'));
    };
    const lists = new Map<string, Container>([
      ['results', { value: takeResult, end: () => seen.add('results') }],
      ['artifacts', { value: (artifact) => results.addArtifact(artifact) }],
      ['invocations', { value: (invocation) => this.#invocation(invocation) }],
    ]);
    this.enterRun();
    return {
      object: (key) => (key === 'tool' ? { ...this.#tool(results, true), end: () => seen.add('tool') } : skip()),
      array: (key) => lists.get(key) ?? skip(),
      value: ignore,
      end: (whole) => {
        results.flush();
        if (suppressed > 0) this.setProperty('suppressed', suppressed);
        if (whole && !seen.has('results'))
          this.flaw('the run has no list of results, so its tool did not get that far');
        this.leaveRun();
      },
    };
  }

  /** A tool, its driver or one of its extensions, where CodeQL has its rules. */
  #tool(results: SarifResults, isMain: boolean): Container {
    const lists = new Map<string, Container>([
      ['rules', { value: (rule) => results.addRule(rule) }],
      ['extensions', { object: () => this.#tool(results, false), value: ignore }],
    ]);
    return {
      object: (key) => (key === 'driver' ? this.#tool(results, isMain) : undefined),
      array: (key) => lists.get(key),
      value: (value, key) => {
        if (!isMain || !isText(value)) return;
        if (key === 'name') this.setProperty('tool', value);
        else if (key === 'version' || key === 'semanticVersion') this.setProperty('version', value);
      },
    };
  }

  #invocation(invocation: unknown): void {
    if (at(invocation, 'executionSuccessful') !== false) return;
    this.flaw('the tool says that it did not run successfully');
    for (const key of ['toolExecutionNotifications', 'toolConfigurationNotifications']) {
      for (const { level, message } of objectsIn(at(invocation, key))) {
        const text = given(at(message, 'text'), isText);
        if (text && level === 'error') this.addNote(text);
      }
    }
  }
}
