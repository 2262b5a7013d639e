/** The results of one SARIF run. One may lean on a rule or an artifact that the run lists only after it. */
import { unescape as decodeLeniently } from 'node:querystring';
import type { Location, Parser } from '../../../src/api/index.js';
import { at, given, isCount, isText, objectsIn } from '../../support/document/shape.js';

/** Characters of waiting results, and of what is known of rules and artifacts: some 50,000 of each. */
const MAX_CHARS = 1 << 24;

const SCHEME = /^[A-Za-z][\w+.-]{1,20}:/;
const PLACEHOLDER = /\{\{|\}\}|\{(?<index>\d{1,3})\}/g;

/** All that is needed of a result. */
interface Result {
  level?: string;
  code?: string;
  ruleIndex?: number;
  text?: string;
  messageId?: string;
  values: string[];
  uri?: string;
  artifact?: number;
  line?: number;
  column?: number;
}

interface Rule {
  id?: string;
  level?: string;
  messages: unknown;
}

const textAt = (value: unknown, ...keys: string[]): string | undefined => given(at(value, ...keys), isText);
const countAt = (value: unknown, ...keys: string[]): number | undefined => given(at(value, ...keys), isCount);

/** SARIF 1, which C#'s compiler still writes by default, has a `resultFile` and a bare message. */
function resultOf(result: Record<string, unknown>): Result {
  const [location] = objectsIn(result.locations);
  const physical = location?.physicalLocation ?? location?.resultFile ?? location?.analysisTarget;
  const values = at(result.message, 'arguments');
  return {
    level: textAt(result, 'level') ?? (result.kind && result.kind !== 'fail' ? 'none' : undefined),
    code: textAt(result, 'ruleId') ?? textAt(result, 'rule', 'id'),
    ruleIndex: countAt(result, 'ruleIndex') ?? countAt(result, 'rule', 'index'),
    text: textAt(result, 'message', 'text') ?? textAt(result, 'message', 'markdown') ?? textAt(result, 'message'),
    messageId: textAt(result, 'message', 'id'),
    values: Array.isArray(values) ? values.map((value) => given(value, isText) ?? JSON.stringify(value)) : [],
    uri: textAt(physical, 'artifactLocation', 'uri') ?? textAt(physical, 'uri'),
    artifact: countAt(physical, 'artifactLocation', 'index'),
    line: countAt(physical, 'region', 'startLine'),
    column: countAt(physical, 'region', 'startColumn'),
  };
}

/** Most tools do not double their braces, so only a message that has arguments is a template. */
function filled(template: string, values: readonly string[]): string {
  return template.replace(PLACEHOLDER, (found, index) => (index ? (values[Number(index)] ?? found) : found.charAt(0)));
}

export class SarifResults {
  readonly #parser: Parser;
  readonly #rules: Rule[] = [];
  readonly #rulesById = new Map<string | undefined, Rule>();
  readonly #artifacts: (string | undefined)[] = [];
  readonly #waiting: Result[] = [];
  #knownChars = 0;
  #waitingChars = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  addRule(rule: unknown): void {
    const kept = {
      id: textAt(rule, 'id'),
      level: textAt(rule, 'defaultConfiguration', 'level'),
      messages: at(rule, 'messageStrings'),
    };
    if (!this.#hasRoom(kept)) return;
    this.#rules.push(kept);
    if (kept.id) this.#rulesById.set(kept.id, kept);
  }

  addArtifact(artifact: unknown): void {
    const uri = textAt(artifact, 'location', 'uri');
    if (this.#hasRoom(uri ?? '')) this.#artifacts.push(uri);
  }

  /** `awaitsRules` says that the run's tool is still to come. */
  add(given: Record<string, unknown>, awaitsRules: boolean): void {
    const result = resultOf(given);
    const lacksRule = awaitsRules && !(result.level && result.text && (result.code || result.ruleIndex === undefined));
    const lacksFile = !result.uri && result.artifact !== undefined && this.#artifacts.length === 0;
    if ((lacksRule || lacksFile) && this.#waitingChars < MAX_CHARS) {
      this.#waiting.push(result);
      this.#waitingChars += JSON.stringify(result).length;
      return;
    }
    if (lacksRule && !result.level)
      this.#parser.markIncomplete('too many results come before the rules that give their levels');
    this.#record(result);
  }

  flush(): void {
    for (const result of this.#waiting.splice(0)) this.#record(result);
  }

  #hasRoom(value: unknown): boolean {
    this.#knownChars += JSON.stringify(value).length;
    if (this.#knownChars > MAX_CHARS)
      this.#parser.markIncomplete('the run has more rules and artifacts than can be held');
    return this.#knownChars <= MAX_CHARS;
  }

  #record(result: Result): void {
    const rule = this.#rulesById.get(result.code) ?? this.#rules[result.ruleIndex ?? -1];
    const code = result.code ?? rule?.id;
    const template = result.text ?? textAt(rule?.messages, result.messageId ?? '', 'text') ?? code ?? '';
    const text = (result.values.length > 0 ? filled(template, result.values) : template).trim();
    const [message = ''] = text.split('\n', 1);
    this.#parser.addDiagnostic({
      severity: (result.level ?? rule?.level) === 'error' ? 'error' : 'warning',
      message,
      code,
      details: text.slice(message.length + 1),
      location: this.#placeOf(result),
    });
  }

  /** A relative reference is a path, but for its escapes. */
  #placeOf({ uri: given, artifact, line, column }: Result): Location | undefined {
    const uri = given ?? this.#artifacts[artifact ?? -1];
    return uri ? { file: SCHEME.test(uri) ? uri : decodeLeniently(uri), line, column } : undefined;
  }
}
