/**
 * `cargo --message-format json`, and rustc's `--error-format json`: one object a line.
 *
 *     {"reason":"compiler-message",…,"message":{"level":"error","message":"mismatched types","spans":[…],"rendered":"…"}}
 *     {"reason":"build-finished","success":false}
 */
import type { Location, Parser } from '../../../src/api/index.js';
import { given, isCount, isObject, isText, objectsIn } from '../document/shape.js';
import { Repeats } from './repeats.js';
import { BUILD_FAILED, RECAP } from './rust-diagnostics.js';

export const CARGO_MESSAGE = /^\{"reason":"(?:compiler-(?:message|artifact)|build-(?:script-executed|finished))"/;
export const RUSTC_MESSAGE = /^\{"\$message_type":"diagnostic","message":/;

/** A macro of the standard library or of another crate. */
const FOREIGN = /^<|^\/rustc\/|[\\/](?:\.cargo[\\/](?:registry|git)|rustlib[\\/]src)[\\/]/;

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    return given(JSON.parse(line), isObject);
  } catch {
    return undefined;
  }
}

/** Inside a macro from elsewhere, the place is where the project calls it. */
function placeOf(spans: unknown): Location | undefined {
  let span = objectsIn(spans).find((one) => one.is_primary === true);
  while (FOREIGN.test(given(span?.file_name, isText) ?? '')) {
    const caller = given(given(span?.expansion, isObject)?.span, isObject);
    if (!caller) break;
    span = caller;
  }
  const file = given(span?.file_name, isText);
  return file
    ? { file, line: given(span?.line_start, isCount), column: given(span?.column_start, isCount) }
    : undefined;
}

export class CargoMessages {
  readonly #parser: Parser;
  /** A library and its tests are compiled apart, and only in its text does cargo leave out what they both report. */
  readonly #repeats = new Repeats();

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  take(line: string): 'finished' | undefined {
    const record = parsed(line);
    if (!record) this.#parser.markIncomplete("one of the compiler's JSON messages is cut or damaged");
    else if (record.reason === 'build-finished') {
      if (record.success !== true && !this.#parser.stepHasFailed) this.#parser.addError('the build failed');
      return 'finished';
    } else this.#diagnose(given(record.message, isObject) ?? record);
    return undefined;
  }

  #diagnose({ level, message, code, spans, rendered }: Record<string, unknown>): void {
    // Other levels are notes, but for `error: internal compiler error`.
    const severity = (['error', 'warning'] as const).find((word) => given(level, isText)?.startsWith(word));
    if (!severity || !isText(message)) return;
    const header = `${severity}: ${message}`;
    if (RECAP.test(header) || (BUILD_FAILED.test(header) && this.#parser.stepHasFailed)) return;
    const text = given(rendered, isText) ?? '';
    const location = placeOf(spans);
    if (this.#repeats.first([header, location?.file, location?.line, location?.column].join(':')) !== undefined) return;
    const details = text.includes('\n') ? text.slice(text.indexOf('\n') + 1).trimEnd() : undefined;
    this.#parser.addDiagnostic({
      severity,
      message,
      code: given(given(code, isObject)?.code, isText),
      details,
      location,
    });
  }
}
