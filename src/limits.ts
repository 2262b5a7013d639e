/** Every bound on what a log can cost. docs/limits.md says what happens past each. */

/** Characters of one line. Link commands and minified JSON reach a few hundred thousand. */
export const MAX_LINE = 1 << 20;

/** Characters of a case's or diagnostic's details, and of a cell or property. A long diff is a tenth of this. */
export const MAX_DETAILS = 1 << 16;

/** Characters of a name, message or note. */
export const MAX_MESSAGE = 1 << 13;

/** Different notes of one run. */
export const MAX_NOTES = 1000;

/** Cases of one run that wait for their details. Past this the oldest is recorded as it stands. */
export const MAX_DRAFTS = 10_000;

/** Lines and characters that are sure to be kept for a runner that reveals itself late. */
export const LOOK_BEHIND_LINES = 10_000;
export const LOOK_BEHIND_CHARS = 1 << 21;

/** Characters in which an XML or JSON document has to show what it is. */
export const DOCUMENT_HEAD = 1 << 16;

/** States of the sieve that picks signatures. A real log reaches a few thousand, and all fixtures together half of it. */
export const MAX_SIEVE_STATES = 50_000;

/** Interleaved streams of one log that are read apart. Further ones are read together. */
export const MAX_CHANNELS = 256;

/** Lines at the top of a log, such as a title and a prompt, after which a prefix that needs evidence may yet begin. */
export const TITLE_LINES = 5;

/** Prefixes on one line: a pod's time, in a service, in a build step, in a job, is six. */
export const MAX_PREFIXES = 8;

/** Lines back in which a CI annotation is known as the copy of a tool's own line. */
export const ANNOTATION_LINES = 64;

/** Characters without a line feed after which carriage returns are taken for line endings. */
export const LINE_ENDING_HEAD = 1 << 16;

/** Characters at the start of an input in which control characters mark it as binary, and how many of them do. */
export const BINARY_HEAD = 1024;
export const BINARY_CONTROLS = 32;

/** An input may unpack to this many bytes, and so many more for each of its own. gzip cannot pass 1,032 times. */
export const FREE_EXPANSION = 1 << 29;
export const MAX_EXPANSION_RATIO = 2000;

/** Layers of compression and archives. A zip of a tar.gz of gzipped logs has four. */
export const MAX_PACKING_DEPTH = 6;

/** Files in the archives of one input. */
export const MAX_MEMBERS = 100_000;

/** Bytes of zstd's window, which is held in memory. The zstd command stops at the same size. */
export const MAX_ZSTD_WINDOW = 1 << 27;

/** Bytes of a zip's step logs that wait to see whether their job's whole log follows. */
export const MAX_HELD_STEPS = 1 << 26;
