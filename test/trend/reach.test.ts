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

/** Maven stops at the first module with a failure. Each has ten tests. */
function maven(failing) {
  const modules = failing.core ? ['core'] : ['core', 'web'];
  const moduleOf = (name) => {
    const totals = `Tests run: 10, Failures: ${failing[name] ? 1 : 0}, Errors: 0, Skipped: 0`;
    const level = failing[name] ? '[ERROR]' : '[INFO]';
    const suite = `${name}.ShopTest`;
    return [
      '[INFO]  T E S T S',
      `[INFO] Running ${suite}`,
      `${level} ${totals}, Time elapsed: 0.1 s${failing[name] ? ' <<< FAILURE!' : ''} -- in ${suite}`,
      ...(failing[name] ? [`[ERROR] ${suite}.${failing[name]} -- Time elapsed: 0.01 s <<< FAILURE!`, ''] : []),
      '[INFO] Results:',
      `${level} ${totals}`,
    ];
  };
  const result = `[INFO] BUILD ${failing.core || failing.web ? 'FAILURE' : 'SUCCESS'}`;
  return parseText(['[INFO] Scanning for projects...', ...modules.flatMap(moduleOf), result, ''].join('\n'));
}

test('a broken test does not turn flaky because Maven stopped before its module', async () => {
  const builds = [{}, { web: 'pays' }, { core: 'adds' }, { web: 'pays' }];
  const { flaky, broken, fixed } = trend(await Promise.all(builds.map(maven)));
  expect({ flaky, broken, fixed }).toMatchObject({
    flaky: [],
    broken: [{ name: 'pays', since: 1 }],
    fixed: [{ name: 'adds', since: 3 }],
  });
});

test('a test has passed where another of its module fails', async () => {
  expect(fixedAfter(await maven({ core: 'adds' }), await maven({ core: 'sorts' }))).toEqual(['adds 1']);
});
