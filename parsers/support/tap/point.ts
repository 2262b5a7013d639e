/**
 * A TAP test point.
 *
 *     not ok 3 - rounds half up # TODO see the spec
 */
import type { Case, Status } from '../../../src/api/index.js';
import { parseDuration } from '../text/duration.js';

export interface Point {
  number: number | undefined;
  /** Its name is empty when the point has no description. */
  result: Case;
  /** Whether it ends in `{`, which opens a buffered subtest. */
  opensBlock: boolean;
}

const POINT = /^(?:not )?ok(?:[ \t]+(?:(\d{1,15})(?![^ \t])[ \t]*)?(?:-(?:[ \t]+|$))?|$)/;
/** A numbered pass whose description has no directive, escape, block or timing, as nearly all have. */
const PLAIN_PASS = /^ok \d{1,9} (?:- )?[^\s#\\{-][^#\\{]*$(?<!\s|\dms|\dsec)/;
/** TAP's own, in any case and with any ending; KTAP's, in capitals; those of bats, node-tap and kselftest. */
const DIRECTIVE =
  /#\s{0,9}(?:(?<tap>[Ss][Kk][Ii][Pp]|[Tt][Oo][Dd][Oo])\S*|(?<other>(?:XFAIL|XPASS|TIMEOUT|ERROR)\b|timeout(?= after \d)|(?:time|exit)=(?=\d)))/y;
/** An escape, so that it is passed over, or a `#`. */
const HASH = /\\[\\#]|#/g;
/** What may stand before a directive. `page.html#skip` is none. */
const BEFORE_DIRECTIVE = /[\s\\]/;
/** bats --timing */
const TIMING = / in (?<time>\d{1,9}(?:ms|sec))$/;

const SPACE = 32;
const ZERO = 48;

/** What a directive makes of `ok` and of `not ok`. */
const STATUS: Record<string, readonly [ok: Status, notOk: Status]> = {
  SKIP: ['skipped', 'skipped'],
  TODO: ['passed', 'skipped'],
  XFAIL: ['skipped', 'skipped'],
  XPASS: ['passed', 'failed'],
  TIMEOUT: ['passed', 'broken'],
  ERROR: ['passed', 'broken'],
};

export function unescapeTap(text: string): string {
  return text.includes('\\') ? text.replace(/\\([\\#])/g, '$1') : text;
}

/**
 * A directive follows the first `#` that is not escaped. Many producers escape nothing, so in a pass, where no failure
 * can be excused, a `#` that does not stand alone (`Cart#total`, `fixes #12`) is passed over.
 */
function directiveOf({ name, status }: Case): RegExpExecArray | undefined {
  for (const { 0: mark, index } of name.matchAll(HASH)) {
    if (mark !== '#') continue;
    const isApart = BEFORE_DIRECTIVE.test(name[index - 1] ?? ' ');
    DIRECTIVE.lastIndex = index;
    const match = isApart ? DIRECTIVE.exec(name) : null;
    if (match) return status === 'passed' && /^(?:TIMEOUT|ERROR)$/i.test(match.groups?.other ?? '') ? undefined : match;
    if (status !== 'passed' || (isApart && name[index + 1] === ' ')) break;
  }
  return undefined;
}

function applyDirective(result: Case): void {
  const match = directiveOf(result);
  if (!match) return;
  const word = (match.groups?.tap ?? match.groups?.other ?? '').toUpperCase();
  const reason = unescapeTap(result.name.slice(match.index + match[0].length).replace(/^[:\s]+/, ''));
  result.name = result.name.slice(0, match.index).trimEnd();
  if (word === 'TIME=') result.durationMs = parseDuration(reason);
  else if (word === 'EXIT=') result.message = `exit code ${reason}`;
  else {
    result.status = STATUS[word]?.[result.status === 'passed' ? 0 : 1] ?? result.status;
    result.rawStatus = word;
    result.message = reason;
  }
}

/** Saves two fifths of the general way's time. */
function plainPass(text: string): Point {
  let number = 0;
  let at = 'ok '.length;
  for (let code = text.charCodeAt(at); code !== SPACE; code = text.charCodeAt(++at)) number = 10 * number + code - ZERO;
  const name = text.slice(at + (text[at + 1] === '-' ? ' - ' : ' ').length);
  // The fields that come later have their room from the start.
  return { number, result: { name, status: 'passed', suite: undefined, logLine: undefined }, opensBlock: false };
}

/** bats, which alone ends a description in a time, prints no version and no dash. */
export function parsePoint(text: string, hasVersion = false): Point | undefined {
  if (text[0] !== 'o' && text[0] !== 'n') return undefined;
  if (PLAIN_PASS.test(text)) return plainPass(text);
  const match = POINT.exec(text);
  if (!match) return undefined;
  const rest = text.slice(match[0].length).trimEnd();
  const opensBlock = rest.endsWith('{') && (rest.length === 1 || rest.endsWith(' {'));
  const result: Case = {
    name: opensBlock ? rest.slice(0, -1).trimEnd() : rest,
    status: text[0] === 'o' ? 'passed' : 'failed',
  };
  if (rest.includes('#')) applyDirective(result);
  const timing = !hasVersion && !match[0].includes('-') && rest.includes(' in ') ? TIMING.exec(result.name) : null;
  if (timing) {
    result.name = result.name.slice(0, timing.index);
    result.durationMs = parseDuration(timing.groups?.time);
  }
  result.name = unescapeTap(result.name);
  return { number: match[1] === undefined ? undefined : Number(match[1]), result, opensBlock };
}
