import { expect, test } from 'vitest';
import { csvFields } from '../../../../parsers/benchmarks/support/csv.js';

test('a quoted field may hold separators and quotes, or nothing', () => {
  expect(csvFields('"a,b",1,,"say ""hi""",""')).toEqual(['a,b', '1', '', 'say "hi"', '']);
});
