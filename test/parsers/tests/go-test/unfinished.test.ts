import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Unfinished } from '../../../../parsers/tests/go-test/unfinished.js';

test('whatever begins and ends, it holds what a map would, in the same order', () => {
  const steps = fc.array(fc.tuple(fc.boolean(), fc.constantFrom('', 'TestA', 'TestA/one', 'TestB')), {
    size: 'medium',
  });
  const property = fc.property(steps, (given) => {
    const [unfinished, map] = [new Unfinished(), new Map()];
    for (const [at, [begins, name]] of given.entries()) {
      if (!begins) for (const tests of [unfinished, map]) tests.delete(name);
      else if (!map.has(name)) {
        unfinished.add(name, { at });
        map.set(name, { at });
      }
      expect([unfinished.size, unfinished.get('TestA'), ...unfinished]).toEqual([map.size, map.get('TestA'), ...map]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
