/** Prefixes that their shape alone gives away. One that has a group named `channel` marks an interleaved stream. */

export const TIME = String.raw`\d\d:\d\d:\d\d`;
export const DATE = String.raw`\d{4}-\d\d-\d\d`;
const ZONE = String.raw`(?:Z|[+-]\d\d:\d\d)`;
const MONTH_DAY = String.raw`[A-Z][a-z]{2} [ \d]?\d`;
const UPTIME = String.raw`\[ {0,8}\d{1,10}\.\d{6}\]`;
const HOST = String.raw`[\w.-]{1,64}`;
const PROGRAM = String.raw`[\w./@()-]{1,64}`;
const PID = String.raw`\[\d{1,10}\]`;
const SENDER = `(?<channel>${HOST} ${PROGRAM})(?:${PID})?:(?: |$)`;

function anchored(...sources: string[]): RegExp[] {
  return sources.map((source) => new RegExp(`^${source}`));
}

/** `2026-01-02T03:04:05.123456Z 01O text`; a `+` in place of the last space continues the line before. */
export const GITLAB_STAMP = new RegExp(String.raw`^${DATE}T${TIME}\.\d{6}Z [\da-f]{2}[OE](?:[ +]|$)`);

/** The first that matches wins. */
export const STAMPS = [
  GITLAB_STAMP,
  ...anchored(
    // journalctl -o short-iso, and rsyslog
    String.raw`${DATE}T${TIME}(?:\.\d{6})?[+-]\d\d:?\d\d ${SENDER}`,
    // GitHub, Azure, and --timestamps of kubectl and docker. A time in whole seconds alone on its line is iostat's.
    String.raw`${DATE}T${TIME}(?:\.\d{1,9}${ZONE}(?: |$)|${ZONE} )`,
    // journalctl -o short-unix
    String.raw`\d{10}\.\d{6} ${SENDER}`,
    // dmesg --time-format iso
    String.raw`${DATE}T${TIME},\d{6}[+-]\d\d:?\d\d(?: |$)`,
    // journalctl -o short-monotonic
    `${UPTIME} (?<channel>${HOST} (?:kernel|${PROGRAM}(?=${PID})))(?:${PID})?:(?: |$)`,
    // dmesg, with the caller's thread or CPU
    String.raw`${UPTIME}(?: ?\[ {0,8}[TC]\d{1,10}\])? ?`,
    // Jenkins pipelines, and Buildkite
    String.raw`\[${DATE}T${TIME}(?:\.\d{1,9})?(?:Z|[+-]\d\d:?\d\d)\](?: |$)`,
    // kubectl logs --prefix
    String.raw`\[(?<channel>pod/[\w.-]{1,253}/[\w.-]{1,63})\](?: |$)`,
    // docker build
    String.raw`(?<channel>#\d{1,5}) \d{1,6}\.\d{1,3}(?: |$)`,
    // dmesg --raw and --decode
    String.raw`<\d{1,3}>(?=${UPTIME})`,
    `(?:kern|user|daemon) {0,2}:[a-z]{3,6} {0,3}: (?=${UPTIME})`,
    // journalctl -o short-full
    String.raw`[A-Z][a-z]{2} ${DATE} ${TIME} [\w+-]{1,6} ${SENDER}`,
    // TeamCity: a level, and a tab for each block that the line is in, of which the innermost is named
    String.raw`\[(?:${DATE} )?${TIME}\][ iWEF]:(?:(?:\t{1,40} ?| {2,80}| (?=\[Step ))\[.{1,300}?\]|\t{0,40})(?: |$)`,
    // Prow
    String.raw`[IWEF]\d{4} ${TIME}\.\d{3}\](?: |$)`,
    // Bamboo, whose months are in the server's language
    String.raw`(?:build|error|simple|command)(?:\t| {1,4})\d\d-[^\s-]{3,5}-\d{4} ${TIME}(?:\t| {1,4}|$)`,
    // Zuul, with the host where a command printed the line
    String.raw`${DATE} ${TIME}\.\d{6} \|(?: (?<channel>${HOST}) \|)?(?: |$)`,
    // Google Cloud Build
    String.raw`(?<channel>Step #\d{1,4})(?: - "[^"]{1,200}")?:(?: |$)`,
    // Ant's tasks that run another program
    String.raw` {1,8}\[(?<channel>exec|java|apply)\](?: |$)`,
  ),
];

/** What `ts` writes. syslog and journalctl go on with a sender. */
export const TS_DATE = new RegExp(String.raw`^${MONTH_DAY} ${TIME}(?:\.\d{6})?(?: |$)`);
export const SYSLOG_SENDER = new RegExp(`^${SENDER}`);

/** AppVeyor's, and that of many a logger. */
export const BRACKETED_TIME = new RegExp(String.raw`^\[${TIME}\](?: |$)`);

/** `dmesg -T`. Apache's error log has the same date, and a level after it. */
export const KERNEL_DATE = new RegExp(String.raw`^\[[A-Z][a-z]{2} ${MONTH_DAY} ${TIME} \d{4}\](?: |$)`);
export const APACHE_LEVEL = /^\[(?:\w{0,40}:)?(?:emerg|alert|crit|error|warn|notice|info|debug|trace\d)\]/;

/** `gh run view --log`: the job, the step, and GitHub's own line. The later lines of a message have no time. */
export const GH_COLUMNS = new RegExp(
  String.raw`^(?<columns>(?<job>[^\t]{1,300})\t[^\t]{1,300}\t)(?<time>${DATE}T${TIME})?`,
);
