import { expect, test } from 'vitest';
import { parseText } from '../../../../src/index.js';

test.each([
  '<project version="4"><component name="a" version="1"/></project>',
  '<component name="libraryTable"/>',
  '{"schemaVersion":2,"mediaType":"application/json"}',
  '{"runs":[{"tool":{"driver":{"name":"lint"}}}]}',
  '{"component":{"name":"db"},"level":"info"}',
  '{"type":"report","text":"all is well"}',
])('another document is refused: %s', (text) => expect(parseText(text)).rejects.toThrow(/no known format/));

test.each(['trpi', 'junit', 'json', 'ndjson', 'ctrf'])('a log is refused as %s', (format) =>
  expect(parseText('1..1\nok 1\n', { format })).rejects.toThrow(`no ${format} output found`),
);
