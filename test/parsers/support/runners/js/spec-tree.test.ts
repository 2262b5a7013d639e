import { expect, test } from 'vitest';
import { SpecTree } from '../../../../../parsers/support/runners/js/spec-tree.js';

function leaves(...lines) {
  const tree = new SpecTree();
  return lines.flatMap((line) => tree.read(line) ?? []).map(({ suite, name, status }) => `${status} ${suite}: ${name}`);
}

test('a test belongs to the titles above it', () => {
  expect(leaves('  Kettle', '    when empty', '      ✗ stays cold', '    ✓ boils (3ms)')).toEqual([
    'failed Kettle > when empty: stays cold',
    'passed Kettle: boils',
  ]);
});

test('a dash marks a test only straight under a title', () => {
  expect(leaves('  Kettle', '    ✗ pours', '      - no spout', '    - sings')).toEqual([
    'failed Kettle: pours',
    'skipped Kettle: sings',
  ]);
});
