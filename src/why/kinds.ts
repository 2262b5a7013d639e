/** What sort of trouble a line tells of: a small table for each kind. */
import type { CauseKind, QuotedLine } from './types.js';

const anyWord = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

/** The first that matches wins, so a kind stands before those that it can cause. */
const PHRASES: [CauseKind, RegExp][] = [
  [
    'disk-full',
    anyWord(
      /no space left|\bENOSPC\b|disk (?:quota exceeded|(?:is )?full)|(?:not enough|out of) (?:free |disk )*space/,
    ),
  ],
  [
    'out-of-memory',
    anyWord(
      /out ?of ?memory|\bOOM[ -]?kill|\bMemoryError\b|\bENOMEM\b|bad_alloc|(?:cannot|could not|failed to) allocate memory/,
      /memory (?:exhausted|limit exceeded|allocation of \d+ bytes failed)|allowed memory size|GC overhead limit|heap limit/,
      /\d Killed {2}|^Killed$|Killed signal terminated|signal: killed|\] (?:Killed|Error 137)|\bSIGKILL\b/,
    ),
  ],
  [
    'crash',
    anyWord(
      /segmentation (?:fault|violation)|\bsegfault|core dumped|\bSIG(?:SEGV|ABRT|BUS|ILL|FPE)\b|bus error|illegal instruction/,
      /\] (?:Aborted|Error 13[49])|abort trap|access violation|stack smashing|double free|internal compiler error|Fatal Python error|Sanitizer: /,
      /^panic: |terminate called|fatal error has been detected|\bcrash dump|(?:process|host|VM|worker) crashed/,
    ),
  ],
  [
    'network',
    anyWord(
      /\bE(?:CONN(?:REFUSED|RESET|ABORTED)|TIMEDOUT|NOTFOUND|AI_AGAIN|HOSTUNREACH|NETUNREACH)\b|socket hang up/,
      /connect(?:ion)? ?(?:refused|reset|time(?:d )?out|error|closed|aborted|failed)|(?:read|i\/o|handshake) time(?:d )?out/,
      /(?:not|n't|unable to|failed to) (?:connect|(?:create|establish) (?:a )?(?:new )?connection|resolve host|transfer|download|fetch)/,
      /name resolution|name or service not known|unknown ?host|no such host|no route to host|network is unreachable|remote end hung up/,
      /bad gateway|service (?:temporarily )?unavailable|gateway time-?out|too many ?requests|rate limit|(?<!npm (?:ERR!|error) )\b404:? Not Found|returned error: (?!40[13])[45]\d\d/,
      /certificate (?:verify failed|has expired|subject)|SSL(?:Handshake|Error|_ERROR| certificate problem)|handshake.failure/,
    ),
  ],
  [
    'permission',
    anyWord(
      /permission ?(?:denied|error)|access (?:is )?denied|\bE(?:ACCES|PERM|NEEDAUTH|40[13])\b|operation not permitted|read-only file system/,
      /\bunauthori[sz]ed\b|\b403\b.{0,12}forbidden|(?:status code|returned error):? 40[13]|permission to \S+ denied|not accessible by|bad credentials|insufficient (?:permission|scope)/,
      /authentication (?:failed|required|error)|(?:invalid|expired|missing) (?:access |auth |api )?(?:token|credentials)|not authori[sz]ed/,
    ),
  ],
  [
    'timeout',
    anyWord(
      /\btimed out\b|\btimeout (?:of \d|has been |was )?(?:exceeded|reached|expired|error)|deadline exceeded|TimeoutE(?:rror|xception)/,
    ),
  ],
  ['cancelled', anyWord(/\b(?:was|been|job|build|run) (?:cancell?ed|aborted by)|KeyboardInterrupt|^Aborted by /)],
  [
    'dependency',
    anyWord(
      /(?:not|n't|unable to|failed to) (?:resolve (?:all |the )?(?:dependenc|artifact|files|plugin|version)|locate package|be resolved)/,
      /(?:not|n't|unable to) find (?:a version|artifact|gem|any versions|compatible versions|(?:a )?package|\w+ \(missing)|CMake Error at \S{0,200}FindPackage|there is no package called/,
      /no matching (?:distribution|version|package)|no match for argument|has no installation candidate|nothing provides|unknown revision v?\d/,
      /\bE(?:RESOLVE|TARGET|INTEGRITY|404)\b|npm (?:ERR!|error) 404|ResolutionImpossible|version solving failed|failed to select a version|Non-resolvable/,
      /(?:unmet|unresolved|conflicting|unsatisfi(?:ed|able)) (?:peer )?(?:dependenc|requirement)|requested package|package required but/,
      /lock ?file (?:needs|is not|is out|would)|OUTDATED_LOCKFILE|(?:checksum|hash sum) mismatch|missing go\.sum|error occurr?ed while installing/,
      /ModuleNotFoundError|No module named|Cannot find (?:module|package) '[^./]|cannot load such file|Can't locate \S+ in @INC/,
    ),
  ],
  [
    'compile',
    anyWord(
      /\berror(?:\[E\d{4}\]| (?:TS|CS|C|LNK|BC|FS)\d{4})|\.(?:c|cc|cpp|cxx|h|hpp|m|mm|java|kt|scala|swift|hs|rs|cu|f90|coffee)[:(][\d:,)]+ (?:fatal )?error/,
      /compilation (?:error|fail)|(?:failed to|unable to|could not) compile|undefined (?:reference|symbol)|cannot find symbol|unresolved (?:external|reference)/,
      /\b(?:syntax|parse|indentation|compile) ?error\b(?!.{0,200}\bJSON\b)|^e: \S+\.kts?:|module not found: |invalid CSS|failed to resolve import/,
    ),
  ],
  [
    'missing',
    anyWord(
      /command not found|: not found$|no such file|\bENOENT\b|not recognized as (?:an internal|the name|a name)|(?:File|Directory)NotFound|NoSuchFile/,
      /(?:file|directory|path|executable|script|program|branch \S+) (?:\S+ )?(?:was |is )?(?:not found|does not exist)|not installed|missing script/,
      /no rule to make target|cannot find (?:module|the (?:file|path))|\bno \w*file found/,
    ),
  ],
  [
    'check',
    anyWord(
      /\b(?:es|style|markdown|yaml|py|ts|swift|kt)?lint(?:er|ing)?\b|prettier|checkstyle|spotless|gofmt|goimports|rustfmt|clang-format|clippy/,
      /code style|files were modified by|\d files? changed|would (?:be )?reformat|not (?:properly |correctly )?formatted|\bviolations?\b|vulnerab|changelog|licen[sc]e header|misspell/,
      /coverage.{0,60}(?:threshold|minimum|below|less than|not reached)|(?:broken|dead) links?|^diff --git |(?:PR|pull request) (?:must|title)/,
      /^\s*\d+:\d+\s+[A-Za-z✖]|check failed|size limit|do.not.merge|:\d+:\d+: [A-Z]{1,4}\d{3,4}\b/,
    ),
  ],
];

/** These go by their capitals. */
const TEST =
  /Assertion|\bexpect\(|\b[Aa]ssert(?:ion failed|ing that|\.| )|\bFAIL(?:ED|URE)?\b(?!:? (?:Build|in \d))|^\s*not ok |\b[Tt]ests? failed|^\s*\d+\) \S|\b[Ee]xpected\b(?:(?![Ee]xpected\b).){1,200}\b(?:to (?:be|equal)|but (?:got|was))/;
const FINDING = /^\s{0,8}[\w./\\@+-]{1,300}\.[a-z]{1,10}:\d{1,7}:/;
const EXCEPTION = /\w(?:Error|Exception)\b|\b(?:[Uu]ncaught|[Uu]nhandled|[Ee]xception|panicked)\b/;

/** One test for the many lines that name no trouble. */
const ANY_PHRASE = anyWord(...PHRASES.map(([, pattern]) => pattern));

/** The trouble that a text names in so many words. */
export function namedKind(text: string): CauseKind | undefined {
  return ANY_PHRASE.test(text) ? PHRASES.find(([, pattern]) => pattern.test(text))?.[0] : undefined;
}

export function kindOf(text: string): CauseKind {
  const kind = namedKind(text) ?? (TEST.test(text) ? 'test' : EXCEPTION.test(text) ? 'exception' : undefined);
  return kind ?? (FINDING.test(text) ? (/\berror\b/i.test(text) ? 'compile' : 'check') : 'unknown');
}

/** Trouble of the machine, which explains a failed test or a compiler's error better than they do themselves. */
export function isOfMachine(kind: CauseKind | undefined): boolean {
  return kind === 'disk-full' || kind === 'out-of-memory' || kind === 'crash';
}

const OF_MACHINE = anyWord(...PHRASES.flatMap(([kind, pattern]) => (isOfMachine(kind) ? pattern : [])));

export function tellsOfMachine(text: string): boolean {
  return OF_MACHINE.test(text);
}

/** Where no line tells a kind, the command that printed them may. */
const TITLES: [CauseKind, RegExp][] = [
  [
    'check',
    /lint|format|fmt\b|prettier|style|spell|audit|pre-commit|flake8|mypy|ruff|rubocop|clippy|\bvet\b|\bdiff\b|licen[sc]e|\blinks?\b/i,
  ],
  [
    'dependency',
    /\b(?:(?:npm|yarn|pnpm|pip3?|bundle|gem|composer|poetry|conda|apt|apt-get|brew) (?:-\S+ )?(?:install|ci|update|add)|mod download)\b/,
  ],
];

/** The first of the lines names the cause. One such as `Error: it failed` often has its reason on the next. */
export function kindOfPassage(lines: readonly QuotedLine[], title = ''): CauseKind {
  const [key] = lines;
  if (!key) return 'unknown';
  const kinds = lines.slice(0, 6).flatMap(({ number, text }) => (number >= key.number ? kindOf(text) : []));
  const told = kinds.find((kind) => kind !== 'unknown' && kind !== 'exception');
  if (told && (kinds[0] !== 'exception' || told !== 'check')) return told;
  return kinds.includes('exception')
    ? 'exception'
    : (TITLES.find(([, pattern]) => pattern.test(title))?.[0] ?? 'unknown');
}
