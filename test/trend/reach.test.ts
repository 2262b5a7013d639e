import { expect, test } from 'vitest';
import { parseFile, parseText, trend } from '../../src/index.js';
import { hasUncountedPasses } from '../../src/trend/reach.js';
import { fixture } from '../support/fixtures.js';

const read = (name) => parseFile(fixture(`${name}.log`).path);
const fixedAfter = (red, green) => trend([red, green]).fixed.map(({ name, since }) => `${name} ${since}`);

test.each([
  ['go-test/plain-green', true],
  ['gradle/green', true],
  ['testthat/summary', true],
  ['gradle/failures', false],
  ['testthat/green', false],
])('%s leaves passes uncounted: %s', async (name, expected) => {
  expect((await read(name)).runs.some(hasUncountedPasses)).toBe(expected);
});

test("a test is fixed by Gradle's green build, which counts no test", async () => {
  expect(fixedAfter(await read('gradle/failures'), await read('gradle/green'))).toEqual(['shares 1', 'overflows 1']);
});

test("a test is fixed where testthat's summary no longer lists it", async () => {
  const rule = '═'.repeat(60);
  const later = await parseText(
    `mixed: 1..\n\n══ Failed ${rule}\n── 1. Error ('test-mixed.R:6'): stands straight ────────\nError: fell\n\n══ DONE ${rule}\n`,
  );
  expect(fixedAfter(await read('testthat/summary'), later)).toEqual(['counts crates (two) 1']);
});
