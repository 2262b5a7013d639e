import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { logsOf } from '../../support/fixtures.js';

test("MSBuild's warning, repeated in the summary after the tests, counts once", async () => {
  const warning = "Kiln.cs(2,21): warning CS0168: The variable 'spare' is never used [Kiln.csproj]\n";
  const summary = `Build succeeded.\n${warning}    1 Warning(s)\n    0 Error(s)\n`;
  const text = `Build started 12/21/2026 9:14:02 AM.\n${warning}${logsOf('dotnet-test/written-shared-line.log')}${summary}`;
  expect(await parseText(text)).toMatchObject({ verdict: 'pass', counts: { executed: 8, warnings: 1 } });
});
