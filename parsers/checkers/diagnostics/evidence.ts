/** Whether a line with a place is a linter's finding, or a stack frame, a program's own log, or what grep found. */
import type { Candidate } from './shapes.js';

/**
 * `sure`: a finding, even alone. `likely`: one, if another stands near. `possible`: one only beside those.
 * `none`: never.
 */
export type Evidence = 'sure' | 'likely' | 'possible' | 'none';

const NAMED_FILE =
  /(?:^|[\\/])(?:\.env[\w.-]{0,30}|(?:Docker|Container|Gem|Rake|Jenkins|Vagrant|Pod)file|BUILD|WORKSPACE)$/;
const EXTENSION = /\.(?<extension>[A-Za-z][\w+]{0,11})$/;
/** Hosts before their ports, logs, archives, and the inputs of Autotools, whose remarks are chatter. */
const NO_SOURCE =
  /^(?:com|org|net|io|dev|local|localdomain|internal|svc|cloud|test|example|lan|log|out|jar|so|exe|dll|ac|am|m4|mk)$/;
const PROSE_FILE = /^(?:md|markdown|rst|txt|adoc|tex|html?|csv|po)$/;
const DEPENDENCY =
  /(?:^|[\\/])(?:node_modules|site-packages|dist-packages|gems|\.cargo|pkg[\\/]mod)[\\/]|^\/usr\/(?!src\/)/;

/** Frames, exceptions and warnings at run time, a compiler's asides, and a test's or a profile's rows. */
const NO_FINDING =
  /^(?:at [\w$<]{1,200}[.(]|in [`'<]|in (?:function|main chunk|method|local|upvalue|field) |in \S{1,200}$|0x[\da-f]|[\w.]{0,100}(?:Warning|Exception|[a-z]Error)(?::|$)|(?:recursively )?(?:required|instantiated) (?:from|by) |In (?:\w{1,20} )?function|can(?:not)? inline |inlining call|(?:PASS|FAIL|IGNORE|INFO|DEBUG|TRACE|ok)\b)|(?:escapes to heap|does not escape)$/;
const SOURCE_CODE = /^(?:[#/*<{}()@$=-]|\w{1,200}\()|^[^\s:]{1,200} [:+]?= |[;{]$/;
const WORD = /[^\s\d]{2}/;
/** Words of a message among which two have to be more than a number or a sign. */
const FIRST_WORDS = 12;
/** `E501 `, `[E201] `, `B404[bandit]: `, `Style/Alias: ` */
const RULE = /^(?:\[?(?<code>[A-Z]{1,6}\d{2,5})(?:\[\w{1,30}\])?\]?:?|(?<name>[A-Z][A-Za-z]{1,30}\/[A-Z]\w{1,60}):) /;
const REPROACH =
  /\b(?:should|must|missing|unused|unde(?:fined|clared)|unexpected|expected|incorrect(?:ly)?|malformed|redundant|unnecessary|unreachable|instead|prefer|avoid|consider|forbidden|never used|not (?:exist|allowed|defined|used)|too (?:long|many|few)|slower than|misspell\w{0,3}|trailing|has the \w{1,20} name|==>)(?:\b| )/i;
const ASIDE = /^(?:note|remark|help|debug|trace)$/i;

export function isError({ level }: Candidate): boolean {
  return /^(?:fatal|error|[EF✖×]$)/i.test(level ?? '');
}

export function ruleOf({ message }: Candidate): string | undefined {
  const rule = RULE.exec(message)?.groups;
  return rule?.code ?? rule?.name;
}

/** The kind of file, or nothing if it is no source of the project's. */
export function kindOfFile(file: string): string | undefined {
  if (NAMED_FILE.test(file)) return 'named';
  const extension = EXTENSION.exec(file)?.groups?.extension;
  return extension && !NO_SOURCE.test(extension) && !DEPENDENCY.test(file) ? extension : undefined;
}

export function evidenceOf(candidate: Candidate): Evidence {
  const { location, message, level, shape } = candidate;
  const kind = kindOfFile(location.file);
  if (!kind || isChatter(candidate, kind)) return 'none';
  const hasColumn = location.column !== undefined;
  const isMarked = ruleOf(candidate) !== undefined || level?.length === 1;
  if (hasColumn ? level !== undefined : shape === 'labelled') return 'sure';
  if (isMarked && (hasColumn || shape !== 'tight')) return 'sure';
  const words = message.split(' ', FIRST_WORDS).filter((word) => WORD.test(word));
  if (words.length < 2 || (!level && SOURCE_CODE.test(message))) return 'none';
  // Programs log with a capital level, and Go's with a place too.
  if (shape === 'usual' && (hasColumn || (/^[Ee]rror$/.test(level ?? '') && kind !== 'go'))) return 'sure';
  if (shape === 'tight' && !level && (!/^[A-Z]/.test(message) || PROSE_FILE.test(kind))) return 'none';
  if (!REPROACH.test(message)) return 'possible';
  return hasColumn && shape !== 'tight' ? 'sure' : 'likely';
}

function isChatter({ location, message, level = '', isIndented }: Candidate, kind: string): boolean {
  if (ASIDE.test(level) || level === 'INFO' || (!level && NO_FINDING.test(message))) return true;
  // Compilers' warnings, which fail nothing, and the probes in Meson's own log
  if (/^warn(?:ing)?$/i.test(level) && /^(?:scala|pyx|pxd)$/.test(kind)) return true;
  if (location.file.includes('meson-private')) return true;
  // Ruby itself warns so, and an indented line is a frame or a test's log.
  return (
    location.column === undefined && (isIndented || (level === 'warning' && /^(?:rb|rake|gemspec|erb)$/.test(kind)))
  );
}
