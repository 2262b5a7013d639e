/** Failures with one cause say the same, but for numbers, ids and paths. */

/** Of a message, the characters that are compared. */
const COMPARED_CHARS = 400;
/** Names a rule or an error, and is no id: TS2322, E501, SC2086, C4996. */
const CODE = /^[A-Z]{1,6}\d{3,5}$/;

const PLAIN = 1;
/** Makes its word a number, an id or a path. */
const PARTICULAR = 2;
/** Goes on with such a word, as in a URL or `file:3:9`. */
const LINK = 3;
const CLASSES = new Uint8Array(128).map((_, code) => {
  const character = String.fromCharCode(code);
  return /[\d/\\]/.test(character)
    ? PARTICULAR
    : /[\w.@~+-]/.test(character)
      ? PLAIN
      : /[:%=?&]/.test(character)
        ? LINK
        : 0;
});

function classAt(text: string, at: number): number {
  return CLASSES[text.charCodeAt(at)] ?? 0;
}

/** What is left of a message without its numbers, ids and paths. A scan is five times faster here than a pattern. */
export function likenessOf(message: string): string {
  const text = message.length > COMPARED_CHARS ? message.slice(0, COMPARED_CHARS) : message;
  let likeness = '';
  let done = 0;
  let word = 0;
  for (let at = 0; at < text.length; at++) {
    const own = classAt(text, at);
    if (own === PLAIN) continue;
    // A file's name is known by the line that follows it.
    const isFile =
      own !== PARTICULAR &&
      (text[at] === ':' || text[at] === '(') &&
      classAt(text, at + 1) === PARTICULAR &&
      text.lastIndexOf('.', at) > word;
    if (own === PARTICULAR || isFile) {
      while (at + 1 < text.length && classAt(text, at + 1) !== 0) at++;
      const end = text[at] === ':' ? at : at + 1;
      if (end - word > 11 || !CODE.test(text.slice(word, end))) {
        likeness += `${text.slice(done, word)}#`;
        done = end;
      }
    }
    word = at + 1;
  }
  likeness += text.slice(done);
  return (/\s\s|[\t\n]/.test(likeness) ? likeness.replace(/\s+/g, ' ') : likeness).trim();
}

export interface Group<T> {
  first: T;
  /** With the first. */
  count: number;
  /** The next few. */
  others: T[];
}

/** Different causes that are grouped. Failures of further ones stand alone. */
const MAX_GROUPS = 1000;

/**
 * Items of one cause as one group, in the order of their first. An item without a message stands alone.
 * It goes through the items twice, so that they need not be in memory.
 */
export function* groupsOf<T>(
  items: () => Iterable<T>,
  messageOf: (item: T) => string | undefined,
  keptOthers: number,
): Generator<Group<T>> {
  const groups = new Map<string, Group<T> | undefined>();
  const keyOf = (item: T): string => likenessOf(messageOf(item) ?? '');
  for (const item of items()) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group && group.count++ <= keptOthers) group.others.push(item);
    else if (!group && key !== '' && groups.size < MAX_GROUPS) groups.set(key, { first: item, count: 1, others: [] });
  }
  for (const item of items()) {
    const key = keyOf(item);
    const group = groups.has(key) ? groups.get(key) : { first: item, count: 1, others: [] };
    if (groups.has(key)) groups.set(key, undefined);
    if (group) yield group;
  }
}
