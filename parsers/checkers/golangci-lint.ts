/**
 *     shelf/shelf.go:13:6: func spare is unused (unused)
 *     func spare() {}
 *          ^
 *     1 issues:
 */
import { checker } from '../../src/api/index.js';
import { CARET, COLUMN, LINE, NUMBER, re } from './shapes.js';

const PLACE = String.raw`(?<file>(?:[A-Za-z]:)?[^\s:]{1,500}\.(?:go|mod)):${LINE}`;
/** The compiler's own words in brackets. */
const NO_LINTER = String.raw`(?:variable|constant|value|type|compile|u?int\d{0,2}|string|bool|error|any)\)`;
/** Without a column the shape is also that of Go's log package, so only linters that give none are signatures. */
const OF_WHOLE_LINES = 'gofmt|gofumpt|goimports|gci|golines|lll|dupl|funlen|godox|goheader|whitespace|typecheck';

export const ISSUE = re`^${PLACE}:${COLUMN}: (?<message>.+) \((?!${NO_LINTER})(?<code>[a-z][a-z\d_]{2,30})\)$`;
const FAILURE = [re`^${PLACE}: : # \S`, /^(?:level=error msg="|ERRO )(?:Running error: |Timeout exceeded: try incr)/];

export const GolangciLintParser = checker({
  format: 'golangci-lint',
  description: 'golangci-lint 1 and 2: the text format',
  detect: [ISSUE, re`^${PLACE}: .+ \((?:${OF_WHOLE_LINES})\)$`, /^0 issues\.$/, ...FAILURE],
  finding: [ISSUE, re`^${PLACE}: (?<message>.+) \((?<code>[a-z][a-z\d_]{2,30})\)$`],
  details: CARET,
  end: re`^(?<errors>${NUMBER}) issues[.:]$`,
  failure: FAILURE,
});
