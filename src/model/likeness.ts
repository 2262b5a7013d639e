/** Failures with one cause say the same, but for numbers, ids and paths. */

/** Of a message, the characters that are compared. */
const COMPARED_CHARS = 400;
/** A word with a digit or a slash in it, or a file's name with a line after it. */
const PARTICULAR = /[\w.@~+-]*(?:[\d/\\]|\.\w{1,5}[:(]\d)[\w./\\@~+:%=?&-]*/y;
const WORD = /[\w.@~+/\\-]+/g;
/** Names a rule or an error, and is no id: TS2322, E501, SC2086, C4996. */
const CODE = /^[A-Z]{1,6}\d{3,5}:?$/;

/** What is left of a message without its numbers, ids and paths. */
export function likenessOf(message: string): string {
  const text = message.slice(0, COMPARED_CHARS);
  let likeness = '';
  let done = 0;
  WORD.lastIndex = 0;
  for (let word = WORD.exec(text); word; word = WORD.exec(text)) {
    PARTICULAR.lastIndex = word.index;
    if (!PARTICULAR.test(text)) continue;
    const end = PARTICULAR.lastIndex;
    WORD.lastIndex = end;
    if (CODE.test(text.slice(word.index, end))) continue;
    likeness += `${text.slice(done, word.index)}#`;
    done = end;
  }
  return (likeness + text.slice(done)).replace(/\s+/g, ' ').trim();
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
