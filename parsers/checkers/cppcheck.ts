/**
 *     Checking c/shelf.c ...
 *     c/shelf.c:5:8: error: Array 'slots[2]' accessed at index 2, which is out of bounds. [arrayIndexOutOfBounds]
 *     [c/shelf.c:5]: (error) Array 'slots[2]' accessed at index 2, which is out of bounds.
 */
import { checker } from '../../src/api/index.js';
import { C_FAMILY, CARET, LINE, NOTE, NUMBER, place, re } from './shapes.js';

const OWN_LEVEL = 'style|performance|portability|information';
const SEVERITY = `(?<severity>error|warning|${OWN_LEVEL})`;
const TEXT = '(?:inconclusive: ?)?(?<message>.+)';
/** Unlike the options of gcc and the checks of clang-tidy, an id has no hyphen, but for those of the add-ons. */
const ID = String.raw`\[(?<code>[a-z]\w{4,60}|(?:misra|premium|y2038|threadsafety)-[\w.-]{1,60})\]$`;

export const CppcheckParser = checker({
  format: 'cppcheck',
  description: 'Cppcheck 1 and 2, also with --template=gcc',
  progress: [
    re`^Checking [^\s:]{1,500}\.(?:${C_FAMILY})(?: ?|: \S{1,2000})\.\.\.$`,
    re`^${NUMBER}/${NUMBER} files checked ${NUMBER}% done$`,
  ],
  finding: [
    re`^(?:nofile:0:0|${place(C_FAMILY)}): ${SEVERITY}: ?${TEXT} ${ID}`,
    // Of a path through the code, the last step is the place.
    re`^(?:\[[^\]]{1,500}\] -> ){0,30}\[(?<file>[^\]]{1,500}):${LINE}\]: \(${SEVERITY}(?:, inconclusive)?\) ${TEXT}`,
    /^cppcheck: error: (?<message>.+)/,
  ],
  details: [CARET, NOTE],
});
