import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';

const unresolved = (line) => `src/Bin.java:${line}: error: cannot find symbol\n@Label\n ^\n`;

test('errors that javadoc counts as warnings are warnings', async () => {
  const report = await parseText(`${unresolved(3)}${unresolved(9)}2 warnings\n`);
  expect(report).toMatchObject({ verdict: 'pass', counts: { errors: 0, warnings: 2 } });
});

test('errors stay errors when the count of warnings cannot hold them', async () => {
  const report = await parseText(`${unresolved(3)}src/Box.java:1: warning: [rawtypes] raw\nList a;\n^\n1 warning\n`);
  expect(report).toMatchObject({ verdict: 'fail', counts: { errors: 1, warnings: 1 } });
});

test('errors stay errors when they are counted before the warnings', async () => {
  expect(await parseText(`${unresolved(3)}1 error\n5 warnings\n`)).toMatchObject({ counts: { errors: 1 } });
});
