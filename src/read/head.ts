import { NotALog } from '../errors.js';
import { DOCUMENT_HEAD } from '../limits.js';

/** A whole JSON object, or a bracket that neither JSON nor XML goes on from in this way. */
const LOG_LINE = /^(?:\{.*\}\r?\n$|[[{] *[^\s{"]|<[^A-Za-z_?!])/;
/** A command as a shell, `set -x`, npm or a CI system echoes it, and the blank lines after it. */
const ECHO =
  /(?:[$>]|\+{1,8}|[\w.-]{1,64}@[^\s$#]{1,300} ?[$#]|(?:PS )?[A-Z]:\\[^>\n]{0,300}>) ?[\w./"'@][^\n]{0,2000}\n(?:\s*\n)?/y;
const MAX_ECHOES = 8;
const DOCUMENT_OPENS = /^\s*(?:<[?A-Za-z]|\{|\[\s*\{)/;

/** Where the commands at the top of a text end. */
function endOfEchoes(text: string): number {
  let end = text.search(/\S/);
  let count = 0;
  for (ECHO.lastIndex = end; count < MAX_ECHOES && ECHO.test(text); count++) end = ECHO.lastIndex;
  return count > 0 ? end : 0;
}

/** The start of the text that decides whether it is a document, or nothing while more is needed. */
function decidingPart(text: string): string | undefined {
  const start = text.search(/\S/);
  if (start >= 0 && !'<{['.includes(text.charAt(start))) return text.slice(0, Math.min(start + 1, DOCUMENT_HEAD));
  // A log may start so too, and must not be held back from someone who follows it.
  const line = text.slice(0, text.indexOf('\n', start) + 1);
  if (start >= 0 && LOG_LINE.test(line.slice(start))) return line.slice(0, DOCUMENT_HEAD);
  return text.length >= DOCUMENT_HEAD ? text.slice(0, DOCUMENT_HEAD) : undefined;
}

/** The head of a text, and where it starts: behind the command that printed it, if it may be a document. */
function headOf(text: string, isWhole: boolean): { head: string; start: number } | undefined {
  const isAll = isWhole || text.length >= DOCUMENT_HEAD;
  const start = endOfEchoes(text.slice(0, DOCUMENT_HEAD));
  const rest = text.slice(start);
  // Nothing can be parsed before a line has ended, so nobody waits for one in vain.
  if (!isAll && !rest.includes('\n', rest.search(/\S|$/))) return undefined;
  const from = start > 0 && DOCUMENT_OPENS.test(rest.slice(0, DOCUMENT_HEAD)) ? start : 0;
  const head = decidingPart(text.slice(from)) ?? (isWhole ? text.slice(from) : undefined);
  return head === undefined ? undefined : { head, start: from };
}

/** Looks at the start of a text without using it up. The head is the same however the text is chunked. */
export async function peek(text: AsyncIterable<string>): Promise<{ head: string; whole: AsyncIterable<string> }> {
  const chunks = text[Symbol.asyncIterator]();
  let seen = '';
  let found: ReturnType<typeof headOf>;
  let failure: { error: unknown } | undefined;
  try {
    while (!found) {
      const next = await chunks.next();
      if (next.done) break;
      seen += next.value;
      found = headOf(seen, false);
    }
  } catch (error) {
    if (seen.trim() === '' || error instanceof NotALog) throw error;
    failure = { error };
  }
  const { head = seen, start = 0 } = found ?? headOf(seen, true) ?? {};
  async function* whole(): AsyncGenerator<string> {
    // The lines stay, for their numbers.
    yield seen.slice(0, start).replace(/[^\n]/g, '') + seen.slice(start);
    if (failure) throw failure.error;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  return { head, whole: whole() };
}
