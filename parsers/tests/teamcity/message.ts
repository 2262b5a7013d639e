/** The syntax of a service message: `##teamcity[type key='value' …]`, where `|` escapes. */
export type Attributes = Record<string, string | undefined>;

const OPENING = '##teamcity[';
const TYPE = /\w{1,60}/y;
const KEY = /[ \t]{0,20}(?<key>[\w.:-]{1,100}) {0,9}= {0,9}'/y;
const CLOSING = / {0,20}\]/y;
const ESCAPE = /\|(?:0x(?<code>[\dA-Fa-f]{4})|(?<char>.))/g;
const ESCAPED: Record<string, string> = { n: '\n', r: '', x: '\n', l: '\n', p: '\n' };

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

function unescaped(value: string): string {
  return value.replace(ESCAPE, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPED[char] ?? char),
  );
}

/** The message in a line, which may follow output that lacks its line end. Nothing unless it is whole. */
export function readMessage(line: string): { type: string; attributes: Attributes } | undefined {
  const start = line.indexOf(OPENING);
  const type = start < 0 ? undefined : matchAt(TYPE, line, start + OPENING.length)?.[0];
  if (!type) return undefined;
  const attributes: Attributes = Object.create(null);
  let at = start + OPENING.length + type.length;
  for (let key = matchAt(KEY, line, at); key; key = matchAt(KEY, line, at)) {
    const from = at + key[0].length;
    for (at = from; at < line.length && line[at] !== "'"; ) at += line[at] === '|' ? 2 : 1;
    attributes[key.groups?.key ?? ''] = unescaped(line.slice(from, at++));
  }
  return matchAt(CLOSING, line, at) ? { type, attributes } : undefined;
}
