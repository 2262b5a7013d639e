/** The fields of one line of CSV, without their quotes. */
export function csvFields(line: string, separator = ','): string[] {
  const fields = [''];
  // Every second piece lies between quotes, and an empty one outside them is a doubled quote.
  line.split('"').forEach((piece, index, pieces) => {
    const isQuoted = index % 2 === 1;
    const isQuote = !isQuoted && piece === '' && index > 0 && index < pieces.length - 1;
    const [first, ...others] = isQuoted ? [piece] : piece.split(separator);
    fields[fields.length - 1] += isQuote ? '"' : (first as string);
    for (const other of others) fields.push(other);
  });
  return fields;
}

/** The fields of a row by the names of its header, if there are as many. */
export function csvRecord(
  header: readonly string[],
  line: string,
  separator = ',',
): Record<string, string> | undefined {
  const fields = csvFields(line, separator);
  if (fields.length !== header.length) return undefined;
  return Object.fromEntries(header.map((name, index) => [name, fields[index] as string]));
}
