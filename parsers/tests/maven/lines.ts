/** Maven's own lines, and where among a job's lines a build begins. */
import { COUNTS } from './surefire.js';

/** Maven's logger may be set to show the time. */
const TIME = String.raw`(?:\d[\d:.,T -]{2,28} )?`;
export const LEVEL = new RegExp(String.raw`^${TIME}\[(?<level>INFO|WARN|ERROR)(?:ING)?\](?: |$)`);
export const VERSION = /^Apache Maven (?<version>\d[\w.-]{1,30})(?: \(|$)/;
export const SCANNING = 'Scanning for projects...';
const GOAL_START = String.raw`--- (?<plugin>[\w.-]{1,100}):[\w.-]{1,60}:[\w-]{1,60} `;
export const GOAL = new RegExp(`^${GOAL_START}`);
export const RESULT = /^BUILD (?<word>SUCCESS|FAILURE|ERROR)(?:FUL)?$/;
export const REASON = String.raw`Failed to execute goal |The build could not read |Error executing Maven\.`;
export const LAST_ADVICE = 'To see the full stack trace of the errors, re-run Maven';
export const SOURCE_FILE = String.raw`(?<file>(?:file:)?(?:\/{0,3}[A-Za-z]:)?[^\s:][^:]{0,1000}\.(?:java|kts?|scala|groovy))`;

export const SIGNATURES = [
  new RegExp(
    String.raw`^${TIME}\[INFO\] (?:Scanning for projects\.\.\.|BUILD (?:SUCCESS|FAILURE)|Reactor Summary|${GOAL_START})`,
  ),
  new RegExp(String.raw`^${TIME}\[ERROR\] (?:${REASON}|COMPILATION ERROR|BUILD (?:FAILURE|ERROR)|${LAST_ADVICE})`),
  new RegExp(String.raw`^\[ERROR\] ${SOURCE_FILE}:\[\d`),
  new RegExp(String.raw`^(?:${TIME}\[(?:INFO|WARNING|ERROR)\] )?(?: T E S T S$|${COUNTS}(?:, Time|, Flakes| ?$))`),
  /^(?:\[INFO\] Results:|Results :|\[ERROR\] (?:Failures|Errors): ?|Tests in error: ?)$/,
  /^\[ERROR\] .{1,1000} Time elapsed: [\d.,]{1,20} s(?:ec)? {1,2}<<< /,
];
/** Ends a reason in any words. Under `-q` nothing of Maven's comes before that. */
export const HELPED = /^\[ERROR\] .{0,20000}-> \[Help 1\]$/;

/** Lines back in which the first warnings of a build without its head, or the start of a reason, are looked for. */
const MAX_PREAMBLE = 500;
/** What `mvn -V` prints before a build, and a few lines of the JVM's or the shell's. */
const BANNER_LINES = 12;

export function startsBuild(line: string): boolean {
  return SIGNATURES.some((signature) => signature.test(line));
}

/** How many lines before a signature may tell of its build. The parser claims only those that do. */
export function preambleOf(line: string, earlier: readonly string[]): number {
  const recent = earlier.slice(line.includes(SCANNING) ? -BANNER_LINES : -MAX_PREAMBLE);
  const version = recent.findLastIndex((one) => VERSION.test(one));
  if (line.includes(SCANNING)) return version < 0 ? 0 : recent.length - version;
  return recent.length - 1 - recent.findLastIndex(startsBuild);
}

/** A line's level, if it has one, and the rest. */
export function splitLevel(line: string): { level: string | undefined; text: string } {
  const logged = LEVEL.exec(line);
  return { level: logged?.groups?.level, text: line.slice(logged?.[0].length).trimEnd() };
}
