import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('showing a setting is no run', async () => {
  const setting =
    '[info] welcome to sbt 1.9.7 (Java 17)\n[info] set current project to a (in build file:/a/)\n[info] 1.9.7\n';
  expect(await outcomes(log('lit', 'green'), setting)).toEqual(['lit pass']);
});

test('a build that cannot be loaded fails', async () => {
  const text = [
    '[info] loading project definition from /weir/project\n',
    '[error] /weir/build.sbt:3:1: not found: value nam\n',
    '[warn] Project loading failed: (r)etry, (q)uit, (l)ast, or (i)gnore? (default: r)\n',
  ];
  expect(await runsOf(...text)).toMatchObject([{ verdict: 'fail', diagnostics: [{ location: { line: 3 } }] }]);
});

test("ScalaTest's reminder of a failure is not another case", async () => {
  const reminder = '[info] SluiceSpec:\n[info] A sluice\n[info]   when open\n[info]   - should hum *** FAILED ***\n';
  const [run] = await runsOf(log('sbt', 'mixed').replace('[error] Error: Total', `${reminder}$&`));
  expect(run.cases.filter(({ name }) => name === 'should hum')).toHaveLength(1);
});
