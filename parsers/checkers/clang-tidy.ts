/**
 *     c/shelf.c:4:3: warning: Value stored to 'spare' is never read [clang-analyzer-deadcode.DeadStores]
 *       spare = 1;
 *       ^       ~
 */
import { checker } from '../../src/api/index.js';
import { CARET, GUTTER, NOTE, NUMBER, place, re } from './shapes.js';

const MODULE =
  'abseil|altera|android|boost|bugprone|cert|clang|concurrency|cppcoreguidelines|darwin|fuchsia|google|hicpp|' +
  'linuxkernel|llvm|llvmlibc|misc|modernize|mpi|objc|openmp|performance|portability|readability|zircon';
/** Further names of the same check follow, and `-warnings-as-errors`. */
const CHECK = String.raw`\[(?<code>(?:${MODULE})-[\w.+#-]{1,100})(?:,[\w.,+-]{1,500})?\]$`;
const TEXT = '(?<severity>error|warning): (?<message>.+)';

export const ClangTidyParser = checker({
  format: 'clang-tidy',
  description: 'clang-tidy',
  finding: [
    // mypy has a code `misc`, but none with a hyphen after it.
    re`^${place()}: ${TEXT} ${CHECK}`,
    re`^${TEXT} \[(?<code>clang-diagnostic-[\w-]{1,100})\]$`,
  ],
  details: [CARET, GUTTER, NOTE],
  failure: re`^${NUMBER} warnings? treated as errors?$|^Found compiler error\(s\)\.$`,
});
