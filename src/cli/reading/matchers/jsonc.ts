/** A string comes first in both, so that nothing within one is touched. */
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const STRING_OR_LAST_COMMA = /"(?:[^"\\\n]|\\.)*"?|,(?=\s*[\]}])/g;

/** Spaces in its place keep the positions in the message of a syntax error true. */
function blank(token: string): string {
  return token.startsWith('"') ? token : token.replace(/[^\n]/g, ' ');
}

/** JSON as VS Code reads it: with comments, trailing commas and a byte order mark. */
export function parseJsonc(text: string): unknown {
  const json = text.replace(/^\ufeff/, ' ').replace(STRING_OR_COMMENT, blank);
  return JSON.parse(json.replace(STRING_OR_LAST_COMMA, blank));
}
