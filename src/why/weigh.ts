/** How much a line, taken alone, looks like the cause of a failure. */
import { isOfMachine, namedKind } from './kinds.js';

const either = (flags: string, ...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), flags);

/** Says only that something failed, or what to try next. Tried on the line without its indentation. */
const ECHO = either(
  'i',
  // exit codes
  /^.{0,200}\b(?:exit(?:ed)?|returned|failed|finished|completed)(?: with)?(?: a)?(?: non-zero)?(?: (?:exit|error))? (?:code|status|value):? ?\(?-?\d+\)?(?:\.|:|$)\s*$/,
  /^\S{0,40} ?(?:ERR!|error) +(?:exited \(\d|run failed|command (?:failed|finished))|^ELIFECYCLE|^exit \d+$|^error: (?:script|recipe) .{1,80} (?:exited|failed)/,
  // make, ninja, compilers
  /make(?:\.exe)?(?:\[\d+\])?: (?:\*\*\* (?:\[[^*]{1,500}\] Error (?!13[479])\d|Waiting)|Leaving|Entering|Target \S{1,200} not remade)|recipe for target \S{1,200} failed$|^ninja: build stopped/,
  /^\d+ (?:errors?|warnings?)(?: and \d+ errors?)? generated|^compilation terminated|^error: (?:aborting due to|could not compile|build failed|test failed, to rerun)/,
  /^(?:for more information|some errors have detailed|note: run with `RUST_BACKTRACE|warning: build failed)|^-- Configuring incomplete|^See also "/,
  // a bare verdict
  /^\W{0,80}(?:(?:INFO|ERROR)\W{1,4})?(?:(?:build|tests?|compilation) )?(?:failed|failures?|fail|errors?|aborted)\W{0,80}(?:in \d.{0,20})?$|^rake aborted!/,
  // npm and yarn
  /^npm (?:ERR!|error)(?: *$| (?:code|errno|syscall|path|argv|node|npm|cwd|command|workspace|location|Linux|Darwin|Windows_NT|not ok)\b| {2})/,
  /^npm (?:ERR!|error) (?:\S[^\s@]*@\S+ \S+: `|Exit status|Failed at the|This is (?:probably|most likely)|A complete log|Test failed|Lifecycle script|Make sure|If you do|not with npm|Tell the author|You can get|Or if that|There is likely|Please include)/,
  /^info Visit https/,
  // Maven and Gradle
  /^\[ERROR\] *(?:$|(?:-> )?\[Help \d\]|To see the full|Re-run Maven|For more information|After correcting|mvn <|Please refer to|See )/,
  /^\[INFO\] (?:.{1,200} \.* ?(?:FAILURE|SKIPPED|SUCCESS)\b|Total time|Finished at|Final Memory|Reactor Summary|\d+ errors?)/,
  /^FAILURE: Build (?:failed|completed)|^\* (?:What went wrong|Try|Exception is|Get more help)|^(?:> )?(?:Run with --|Get more help at)|^\d+ actionable tasks?/,
);

/** Where the stack was. */
const FRAME = either(
  '',
  /^(?:\[\w{1,12}\]\s{0,40})?at \S.{0,400}(?:\)|:\d+|:line \d+|\])(?: \{)?$|^\.\.\. \d+ (?:more|common frames omitted)$/,
  /^File ".{1,400}", line \d+, in |^Traceback \(most recent call last\)|^During handling of the above|^The above exception was/,
  /^(?:from |# )?\S{1,400}:\d+:in [`'][^']{1,200}'$|^#\d+ +(?:0x[\da-f]+ |\S+\(\d+\): )|^\d+: +(?:0x[\da-f]+ - )?[\w<](?=\S*::\S)\S+$/,
  /^\S{1,400}\.go:\d+(?: \+0x[\da-f]+)?$|^--- End of (?:inner exception )?stack trace|^(?:stack backtrace|stacktrace|Call Stack.{0,40}):$/,
);

/** Good news and progress, whatever words its names hold. */
const FINE = either(
  '',
  /^(?:\[\w{1,8}\] +)?(?:[✓✔√] |ok \d|ok {2}|PASS(?:ED)?\b|--- (?:PASS|SKIP)|=== (?:RUN|CONT|PAUSE)|\[ +(?:RUN|OK) +\]|SKIP)|(?:\.\.\. ?(?:ok|skipped.{0,200}|ignored)| PASSED| SKIPPED| XFAIL| {2}OK(?: \([\d.]+s\))?| passed(?: \(.{1,20}\))?|\.Passed)(?: +\[ *\d+%\])?$/,
  /^(?:\[[\w /%]{1,12}\] +)?(?:Download(?:ing|ed)|Compiling|Building|Checking|checking|Installing|Fetching|Collecting|Unpacking|Setting up|Selecting|Preparing to|Requirement already|Using|Running|[Cc]opying|creating|adding|inflating|extracting|Get:\d+|-- (?:Looking for|Performing Test)) (?!.{0,300}(?:\bfailed\b|ERROR|FAIL))/,
  /^(?:\$|\+{1,4}) (?!ERROR|FAIL)\S|^>? *\d{1,6} +\| |^\S{0,200}(?:gcc|g\+\+|clang|clang\+\+|cc|c\+\+|libtool:) .{0,2000} -[cIoW]/,
);

/** Counts of nothing, and options and names that only hold a word of failure. */
const HARMLESS =
  /\b(?:0|no|zero|without) (?:\w+ )?(?:errors?|fail(?:ed|ures?)|problems|issues|vulnerabilities|violations)\b|\b(?:errors?|fail(?:ed|ures?)?)\s?[:=]\s{0,9}(?:0|false|null)\b|(?<![\w-])--?[a-z][\w=-]{0,60}|\w[/_-](?:errors?|fail(?:ed|ures?)?)\b|\b(?:errors?|fail(?:ed|ures?)?)[/_.-]\w/gi;

/** A tool's own label on an error or a failed test. */
const ERROR_LABEL = either(
  '',
  /\b(?:[Ee]rror|[Ff]atal|FATAL|[Pp]anic|Failure)(?:\[\w{1,12}\]| [A-Z]{1,5}\d{3,5}| \d{1,5})? ?[:!]|\bERROR\b|\bERR!|\bERR_[A-Z]|\[(?:error|fatal)\]|level=(?:error|fatal)/,
  /^(?:npm )?error\b|^[Ee]: |^E {3}|^! |^\*\* \(|\d {1,9}error {2}|\b[Ee]rror (?:in|at|while|during) |[✖✗✘✕❌⨯×] /,
  /\w(?:Error|Exception)(?: \[\w{1,40}\])?(?::|$|\)| at )|\bpanicked at|\b(?:Uncaught|Unhandled|Exception in thread)\b|\b[Aa]ssertion\b(?:(?!\b[Aa]ssertion\b).){0,200}failed/,
  /\bFAIL(?:ED|URE)?\b|^not ok |^\d{1,4}\) \S|^● \S|\.{3} ?Failed$|\*\*\* /,
);

const FAILURE_WORD = /\b(?:fail(?:ed|ures?|s|ing)?|errors?|fatal|abort(?:ed|ing)?|exception|crashed|terminated)\b/i;

/** How people say that something went wrong, without those words. */
const FAILURE_PHRASE = either(
  'i',
  /\b(?:cannot|can't|can not|could ?not|couldn't|unable to|(?:does|did|is|was|are|were|has|have)(?: not|n't)|must(?: not)? (?:be|have))\b/,
  /\bnot (?:found|available|supported|allowed|defined|supplied|possible|valid|set|exist|match|met)\b|\bno (?:such|matching|\S+ (?:\S+ )?(?:found|specified|available))\b/,
  /\b(?:denied|refused|rejected|forbidden|invalid|illegal|unexpected(?:ly)?|unknown|unrecogni[sz]ed|unsupported|undefined|unresolved|incompatible|incorrect|malformed|corrupt(?:ed)?)\b/,
  /\b(?:missing|mismatch(?:ed)?|conflicts?|exceed(?:s|ed)|differs?|expected|broken|bad|wrong|too (?:long|large|many|old)|out of (?:date|sync)|already (?:exists|in use)|issues? found|please (?:run|fix))\b/,
);

/** `src/a.c:3:9: …`, `a.ts(3,9): …`, or a linter's row under its file's name. */
const PLACE =
  /[\w)]\.\w{1,10}(?::\[?\d{1,7}(?:[:,]\d{1,5})?\]?| ?\(\d{1,7}(?:,\d{1,5})?\))(?::| - | [a-zA-Z])|^\d{1,6}:\d{1,4} +\S/;
const WARNING =
  /^.{0,200}?\b(?:warn(?:ing)?s?|deprecat\w{0,20}|notice|note|hint|debug|skipp(?:ed|ing)|ignor(?:ed|ing)|retrying)\b|\w(?:Warning):/i;

/** Totals and closing words, which say that there was a cause. */
const RECAP =
  /\b\d+ (?:\w+ )?(?:fail(?:ed|ures?|ing)|errors?|problems?)\b|\b(?:fail(?:ed|ures?)|errors): ?\d|one or more (?:errors|tests)|there (?:were|are) (?:\w+ )?(?:fail|error)|see (?:above|the (?:log|output|report))|(?:an|some) (?:unexpected )?errors? (?:has |have )?occurr?ed\W{0,3}$|\b(?:build|task|job|step|command|suite|run)(?: \S+)?:? fail/i;

/** Of a line, what is looked at. */
const WEIGHED_CHARS = 500;

/** For a line that is never worth quoting: a blank, a ruler, an echo or a stack frame. */
export const NOISE = -1;

export function isNoise(line: string): boolean {
  const text = line.slice(0, WEIGHED_CHARS).trim();
  return !/\p{L}{2}|[!=]= -?\d|^[-+] +-?\d/u.test(text) || ECHO.test(text) || FRAME.test(text);
}

export function isFrame(line: string): boolean {
  return FRAME.test(line.slice(0, WEIGHED_CHARS).trim());
}

export function isProgress(line: string): boolean {
  return FINE.test(line.slice(0, WEIGHED_CHARS).trim());
}

/** From 0 for an ordinary line to about 10, or NOISE. */
export function weigh(line: string): number {
  if (isNoise(line)) return NOISE;
  const whole = line.slice(0, WEIGHED_CHARS).trim();
  if (FINE.test(whole)) return 0;
  const text = whole.replace(HARMLESS, ' ');
  const label = text.search(ERROR_LABEL);
  const kind = namedKind(text);
  const hasPlace = PLACE.test(whole);
  let weight = label >= 0 ? 5 : FAILURE_WORD.test(text) ? 3 : 0;
  if (FAILURE_PHRASE.test(text)) weight += weight > 0 ? 1 : 3;
  if (hasPlace) weight += weight > 0 ? 1.5 : 3;
  // The name of a checker is no trouble in itself.
  if (kind === 'check') weight += weight > 0 ? 1 : 0;
  else if (kind) weight = Math.max(weight, 3) + (kind === 'crash' ? 4 : isOfMachine(kind) ? 7 : 2);
  if (weight === 0) return 0;
  const isWarning = WARNING.test(label >= 0 ? text.slice(0, label) : text);
  // A warning with a place fails a build that treats warnings as errors.
  if (isWarning) return Math.max(weight / 2, hasPlace ? 3 : 0);
  return !kind && !hasPlace && RECAP.test(text) ? Math.min(weight, 3) : weight;
}
