import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture, logsOf } from '../../support/fixtures.js';
import { countedRunsOf } from '../../support/outcomes.js';

test('dotnet test, killed and started again, is two runs', async () => {
  const runs = await countedRunsOf(
    logsOf('dotnet-test/written-killed.log', 'dotnet-test/written-minimal-two-assemblies.log'),
  );
  expect(runs.map((run) => run.verdict)).toEqual(['incomplete', 'fail']);
});

test('a German dotnet failure ends its message at the stack trace', async () => {
  const text = [
    '  Fehler Kiln.DoorTests.Shuts [9 ms]',
    '  Fehlermeldung:',
    '   The door is open:',
    '  Stapelverfolgung:',
    '     bei Kiln.DoorTests.Shuts() in /src/DoorTests.cs:Zeile 14',
    '     bei Kiln.Rig.Run() in /src/Rig.cs:Zeile 3',
  ].join('\n');
  const [run] = (await parseText(text)).runs;
  expect(run.cases).toMatchObject([
    { message: 'The door is open:', location: { file: '/src/DoorTests.cs', line: 14 } },
  ]);
});

describe.each('cs de es fr it ja ko pl pt-br ru tr zh-hans zh-hant'.split(' '))('dotnet test in %s', (language) => {
  const read = (name) => parseText(fixture(`dotnet-test/${language}-${name}.log`).text);

  test('is counted and explained as in English', async () => {
    const { runs } = await read('detailed');
    expect(runs).toMatchObject([{ verdict: 'fail', counts: { passed: 2, failed: 1, skipped: 1 } }]);
    expect(runs[0].cases.map(({ status }) => status)).toEqual(['passed', 'failed', 'skipped', 'passed']);
    expect(runs[0].cases[1]).toMatchObject({ name: 'Shuts', message: 'The door is open', location: { line: 5 } });
  });

  test('fails when its host crashes, though its totals are green', async () => {
    expect(await read('crash')).toMatchObject({ verdict: 'fail', counts: { passed: 1, failed: 0 } });
  });
});
