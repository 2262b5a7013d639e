import { parseText } from '../../src/index.js';

/** Each number of a log's tables as `value unit`, under `table / text cells / column`. */
export async function figuresOf(text) {
  const tables = (await parseText(text)).runs.flatMap((run) => run.tables);
  const entries = tables.flatMap(({ name: table, columns, rows }) =>
    rows.flatMap((row) => {
      const subject = row.filter((cell) => typeof cell === 'string');
      return columns.flatMap(({ name, units = '' }, index) =>
        typeof row[index] === 'number'
          ? [[[table, ...subject, name].join(' / '), `${row[index]} ${units}`.trim()]]
          : [],
      );
    }),
  );
  return Object.fromEntries(entries);
}

/** The text before the first place that has those words. */
export function cutAt(text, words) {
  if (!text.includes(words)) throw new Error(`the log does not say ${words}`);
  return text.slice(0, text.indexOf(words));
}
