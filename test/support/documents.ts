import { expect } from 'vitest';
import { parseText } from '../../src/index.js';

export const GREEN_REPORT = await parseText('1..2\nok 1 - adds\nok 2 - rounds\n', { name: 'green.log' });

const notesOf = ({ runs }) => runs.flatMap((run) => run.notes).join('\n');
export const casesIn = ({ runs }) => runs.flatMap((run) => run.cases);

export async function* repeated(start, piece, times, end) {
  yield start;
  for (let count = 0; count < times; count++) yield piece;
  yield end;
}

export async function expectIncomplete(reading, note) {
  const report = await reading;
  expect(notesOf(report)).toMatch(note);
  expect(report.verdict).toBe('incomplete');
  return report;
}
