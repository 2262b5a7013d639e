import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';

const hook = (name, word) => name.padEnd(79 - word.length, '.') + word;
const read = (...lines) => parseText(`${lines.join('\n')}\n`);
const brief = ({ runs }) => runs.map(({ format, verdict }) => `${format} ${verdict}`);

test("a failed hook's tool is a run of its own, which ends with the hook", async () => {
  const report = await read(hook('unit', 'Failed'), '- hook id: unit', '', '1..2', 'ok 1', '', hook('lint', 'Passed'));
  expect(brief(report)).toEqual(['pre-commit fail', 'tap incomplete']);
  expect(report.runs[0].cases.map(({ name }) => name)).toEqual(['unit', 'lint']);
});

test.each(['Passed', 'Failed'])('the tool after a last hook that has %s is read', async (word) => {
  expect(brief(await read(hook('lint', word), '- hook id: lint', '', '1..1', 'not ok 1')).at(-1)).toBe('tap fail');
});

test('an error of its own fails hooks that passed', async () => {
  const report = await read(hook('lint', 'Passed'), 'An unexpected error has occurred: OSError: no space left');
  expect(report).toMatchObject({ verdict: 'fail', counts: { passed: 1, errors: 1 } });
});

test("a script's short line of dots is no hook", async () => {
  await expect(read('Checking the disk......Failed')).rejects.toThrow('no known format');
});
