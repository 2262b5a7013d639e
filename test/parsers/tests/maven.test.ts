import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture, logsOf } from '../../support/fixtures.js';
import { countedRunsOf } from '../../support/outcomes.js';

const SCANNING = '[INFO] Scanning for projects...';
const SUCCESS = '[INFO] BUILD SUCCESS';
const FAILURE = '[INFO] BUILD FAILURE';
const goal = (plugin) => `[INFO] --- ${plugin}:1.0:run (default) @ depot ---`;
const behind = (prefix, lines) => lines.map((line) => prefix + line);
const linesOf = (id) => fixture(id).text.trimEnd().split('\n');
const read = (...lines) => parseText(`${lines.flat().join('\n')}\n`);
const brief = ({ runs }) => runs.map(({ format, verdict }) => `${format} ${verdict}`);
const surefire = (run, failures) => [
  goal('surefire'),
  '[INFO]  T E S T S',
  '[INFO] Running org.depot.ShelfTest',
  `[INFO] Tests run: ${run}, Failures: ${failures}, Errors: 0, Skipped: 0, Time elapsed: 0.1 s -- in org.depot.ShelfTest`,
  '[INFO] Results:',
  `[INFO] Tests run: ${run}, Failures: ${failures}, Errors: 0, Skipped: 0`,
];

describe('a runner within a goal', () => {
  test.each([
    ['frontend-maven-plugin', '[ERROR] ', 'jest/green.log'],
    ['frontend', '[INFO] ', 'mocha/green.log'],
    ['exec', '', 'pytest/green-coverage.log'],
    ['exec-maven-plugin', '[INFO] [main] ', 'go-test/json-green.log'],
    ['antrun', '[INFO]      [exec] ', 'unittest/green.log'],
  ])('of %s, behind %j, counts once beside Surefire', async (plugin, prefix, id) => {
    const alone = await parseText(fixture(id).text);
    const report = await read(SCANNING, goal(plugin), behind(prefix, linesOf(id)), surefire(2, 0), SUCCESS);
    expect(brief(report)).toEqual(['maven pass', ...brief(alone)]);
    expect(report.counts.passed).toBe(alone.counts.passed + 2);
  });

  test('fails the report, though the build ignores its failure', async () => {
    const report = await read(SCANNING, goal('frontend'), behind('[INFO] ', ['1..1', 'not ok 1 - saves']), SUCCESS);
    expect(brief(report)).toEqual(['maven pass', 'tap fail']);
  });

  test("is not started by a Java test, even while another module's goal is at work", async () => {
    const [start, rest] = [surefire(2, 0).slice(0, 3), surefire(2, 0).slice(3)];
    const report = await read(SCANNING, start, 'not ok 1 - fake', goal('exec'), 'not ok 2 - fake', rest, SUCCESS);
    expect(brief(report)).toEqual(['maven pass']);
  });
});

describe.each(['', '[INFO] '])('a build within a build, behind %j', (prefix) => {
  const good = behind(prefix, [SCANNING, ...surefire(3, 0), SUCCESS]);
  const reason = '[ERROR] Failed to execute goal x on project sample: There are test failures. -> [Help 1]';
  const bad = behind(prefix, [SCANNING, ...surefire(2, 1), FAILURE, reason]);
  const summary = (failed) => `[INFO]   Passed: 1, Failed: ${failed}, Errors: 0, Skipped: 0`;

  test('is part of the outer run', async () => {
    const report = await read(SCANNING, surefire(1, 0), goal('invoker'), good, good, summary(0), SUCCESS);
    expect(report.runs).toMatchObject([{ verdict: 'pass', counts: { executed: 7, passed: 7 } }]);
  });

  test('does not end the outer run', async () => {
    expect(brief(await read(SCANNING, goal('invoker'), good))).toEqual(['maven incomplete']);
  });

  test('may be meant to fail', async () => {
    const report = await read(SCANNING, goal('invoker'), bad, summary(0), SUCCESS);
    expect(report).toMatchObject({ verdict: 'pass', counts: { passed: 1, failed: 0, skipped: 1, errors: 0 } });
  });

  test('fails where the invoker says so, though it goes on', async () => {
    const report = await read(SCANNING, goal('invoker'), bad, summary(1), SUCCESS);
    expect(report).toMatchObject({ verdict: 'fail', counts: { passed: 1, failed: 1 } });
  });

  test('is not excused in any other plugin', async () => {
    expect(await read(SCANNING, goal('exec'), bad, SUCCESS)).toMatchObject({ verdict: 'fail', counts: { failed: 1 } });
  });
});

describe('errors', () => {
  const COMPILER =
    '[ERROR] Failed to execute goal maven-compiler-plugin:2.3:compile on project core: Compilation failure';
  const diagnosticsOf = async (...lines) => (await read(...lines)).runs.flatMap((run) => run.diagnostics);

  test("without a level are an old compiler's", async () => {
    const found = await diagnosticsOf(
      [SCANNING, '[ERROR] COMPILATION ERROR : ', '[ERROR] /src/Bin.java:[3,5] cannot find symbol'],
      ['[ERROR]  class Bin', '/src/Bin.java:[9,1] cannot find symbol', '/src/Bin.java:[12,1] warning: unchecked'],
      [FAILURE, COMPILER, '[ERROR] /src/Bin.java:[3,5] cannot find symbol', '[ERROR] -> [Help 1]'],
    );
    expect(found.map(({ severity, location }) => `${severity} ${location.line}`).sort()).toEqual([
      'error 3',
      'error 9',
      'warning 12',
    ]);
  });

  test('of a compiler that names no place are one error', async () => {
    const found = await diagnosticsOf(SCANNING, FAILURE, COMPILER, '[ERROR] invalid flag: -Z', '[ERROR] -> [Help 1]');
    expect(found).toMatchObject([{ message: expect.stringMatching(/Compilation failure: invalid flag: -Z$/) }]);
  });

  test('of several lines are found under -q', async () => {
    const found = await diagnosticsOf(
      '[ERROR] Plugin org.depot:seal:1 could not be resolved:',
      '[ERROR] \torg.depot:seal:jar:1 was not found',
      '[ERROR] -> [Help 1]',
    );
    expect(found).toMatchObject([
      { message: 'Plugin org.depot:seal:1 could not be resolved: org.depot:seal:jar:1 was not found', logLine: 1 },
    ]);
  });

  test("in a parent's POM are placed there", async () => {
    const found = await diagnosticsOf(
      '[ERROR] The build could not read 1 project -> [Help 1]',
      '[ERROR]   The project org.depot:core:2 (/src/core/pom.xml) has 1 error',
      "[ERROR]     Unrecognised tag: 'bild' @ org.depot:base:2, /src/pom.xml, line 4, column 9 -> [Help 2]",
    );
    expect(found).toMatchObject([{ message: "Unrecognised tag: 'bild'", location: { file: '/src/pom.xml', line: 4 } }]);
  });

  test('in a POM keep the cause that follows their place', async () => {
    const found = await diagnosticsOf(
      '[ERROR] The build could not read 1 project -> [Help 1]',
      '[ERROR]   The project  (/src/pom.xml) has 1 error',
      '[ERROR]     Non-resolvable parent POM @ line 7, column 11: Unknown host -> [Help 2]',
    );
    expect(found).toMatchObject([{ message: 'Non-resolvable parent POM: Unknown host', location: { line: 7 } }]);
  });

  test('that quiet retries repeat count once', async () => {
    const attempt = ['[ERROR] Failed to execute goal on project web: no such artifact -> [Help 1]', 'retrying'];
    expect(await diagnosticsOf(attempt, attempt, attempt)).toHaveLength(1);
  });
});

test.each([
  [
    'holds on instance holds(org.depot.ShelfTest)(org.depot.ShelfTest)',
    { suite: 'org.depot.ShelfTest', name: 'holds' },
  ],
  ['holds on holds(org.depot.ShelfTest)(org.depot.ShelfTest): too low', { name: 'holds', message: 'too low' }],
  ['holds on instance org.depot.ShelfTest@1f(org.depot.ShelfTest)', { name: 'holds' }],
  ['org.depot.ShelfIT: port(org.depot.Port) is taken', { name: 'org.depot.ShelfIT' }],
  ['org.depot.ShelfIT', { name: 'org.depot.ShelfIT' }],
  ['ShelfIT » IllegalState no database', { name: 'ShelfIT', message: 'IllegalState no database' }],
])('the results name a failure by %j', async (entry, expected) => {
  const totals = 'Tests run: 1, Failures: 0, Errors: 1, Skipped: 0';
  const { runs } = await read('Results :', 'Tests in error: ', `  ${entry}`, '  java.io.IOException: closed', totals);
  expect(runs[0].cases).toMatchObject([expected]);
});

describe('the start of a run', () => {
  test('is not at an earlier mvn -version', async () => {
    const { runs } = await read('Apache Maven 3.9.6 (bc0240f3)', 'Maven home: /opt/maven', '+ mvn', SCANNING, SUCCESS);
    expect(runs).toMatchObject([{ lines: { first: 4 }, properties: { version: '3.9.6' } }]);
  });

  test('takes in the warnings before the first goal', async () => {
    const { runs } = await read('[WARNING] /src/Bin.java:[3,5] unchecked call', goal('jar'), SUCCESS);
    expect(runs).toMatchObject([{ lines: { first: 1 }, counts: { warnings: 1 } }]);
  });
});

test('a build is of kind test only if it ran Surefire', async () => {
  const { runs } = await read(
    SCANNING,
    goal('surefire'),
    '[INFO] Tests are skipped.',
    SUCCESS,
    SCANNING,
    surefire(0, 0),
    SUCCESS,
  );
  expect(runs).toMatchObject([
    { kind: 'build', notes: [] },
    { kind: 'test', notes: ['no tests ran'] },
  ]);
});

test("Surefire's report file, shown after the build, counts once", async () => {
  const rule = '-'.repeat(79);
  const counts = 'Tests run: 2, Failures: 0, Errors: 0, Skipped: 0, Time elapsed: 0.1 s - in org.depot.RoomTest';
  const shown = `+ cat target/surefire-reports/*.txt\n${rule}\nTest set: org.depot.RoomTest\n${rule}\n${counts}\n`;
  expect(await countedRunsOf(logsOf('maven/green.log') + shown)).toEqual(
    await countedRunsOf(logsOf('maven/green.log')),
  );
});

isTwoRunsWhenRestarted('maven/green.log', `${fixture('maven/killed.log').text}\n`);
