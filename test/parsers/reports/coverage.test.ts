import { expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';

const record = (file, ...lines) => `TN:\nSF:${file}\n${lines.join('\n')}\nend_of_record\n`;
const figuresOf = async (text) => (await parseText(text)).runs[0].properties;

test("lcov's line counts once, however many records list it", async () => {
  const text = record('a.c', 'DA:1,1', 'DA:2,0', 'DA:2,0', 'DA:900,0') + record('a.c', 'DA:1,0', 'DA:2,3,c2hh');
  expect(await figuresOf(text)).toEqual({ 'lines found': 3, 'lines hit': 2, coverage: 66.66 });
});

test('a record without lines is counted by its totals', async () => {
  expect(await figuresOf(record('a.c', 'LF:8', 'LH:2'))).toMatchObject({ coverage: 25 });
});

test("the figure is TRPI's coverage report", async () => {
  expect(render(await parseText(record('a.c', 'DA:1,1', 'DA:2,0')), 'trpi-strict')).toContain(
    '<coverage-report percentage="50"',
  );
});

test('a record that is cut makes the file incomplete, though others follow', async () => {
  expect((await parseText(`SF:a.c\nDA:1,1\n${record('b.c', 'DA:1,1')}`)).verdict).toBe('incomplete');
});

test('cobertura without totals is counted by the lines of its classes', async () => {
  const lines = (hits) => `<lines><line number="1" hits="${hits}"/><line number="2" hits="0"/></lines>`;
  const one = (hits) =>
    `<class filename="A.java"><methods><method>${lines(9)}</method></methods>${lines(hits)}</class>`;
  const text = `<coverage line-rate="0.5"><packages><package><classes>${one(0)}${one(1)}</classes></package></packages></coverage>`;
  expect(await figuresOf(text)).toEqual({ 'lines found': 2, 'lines hit': 1, coverage: 50 });
});

test('no lines are not full coverage', async () => {
  expect(await figuresOf('<coverage line-rate="1" lines-valid="0" lines-covered="0"/>')).not.toHaveProperty('coverage');
});

test.each([
  ["Clover's XML", '<coverage generated="1" clover="3.2.0"><project/></coverage>'],
  ["nmap's fingerprint", 'SF:r(NULL,29,"SSH-2")\nSF:r(GetRequest)\n'],
])('%s is no coverage file', (_, text) => expect(parseText(text)).rejects.toThrow(/no known format/));
