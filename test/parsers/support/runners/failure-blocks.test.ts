import { expect, test } from 'vitest';
import { FailureBlocks } from '../../../../parsers/support/runners/failure-blocks.js';
import { recorded } from '../../../support/scripted.js';

const failed = (name) => ({ name, status: 'failed' });
const blocksOf = (parser) => new FailureBlocks(parser, { locate: () => undefined });

test('a block explains the case listed under its key, or else a case of its own', () => {
  const { cases } = recorded((parser) => {
    const blocks = blocksOf(parser);
    blocks.list(1, failed('counts'));
    blocks.explain('1', failed('Shelf counts'));
    blocks.add('  expected 3');
    blocks.explain(2, failed('Shelf tilts'));
    blocks.add('  no room');
    blocks.close();
  });
  expect(cases.map(({ name, message }) => `${name}: ${message}`)).toEqual([
    'counts: expected 3',
    'Shelf tilts: no room',
  ]);
});

test('numbers are accepted only in their turn, until a new list begins', () => {
  recorded((parser) => {
    const blocks = blocksOf(parser);
    expect(['2', '1', '1', undefined, '2'].map((number) => blocks.takeNumber(number))).toEqual([
      false,
      true,
      false,
      false,
      true,
    ]);
    blocks.renumber();
    expect([3, 1].map((number) => blocks.takeNumber(number))).toEqual([false, true]);
  });
});
