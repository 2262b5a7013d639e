import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

const summary = (pid, errors) =>
  `==${pid}== ERROR SUMMARY: ${errors} errors from ${errors} contexts (suppressed: 0 from 0)`;
const read = (...lines) => parseText(`${lines.join('\n')}\n`);

test('an error among tests fails their run', async () => {
  const { runs } = await parseText(`1..1\n${fixture('valgrind/quiet.log').text}ok 1\n`);
  expect(runs).toMatchObject([
    { format: 'tap', verdict: 'fail', counts: { passed: 1 } },
    { format: 'valgrind', counts: { errors: 2 } },
  ]);
});

test('processes whose lines are mixed are read apart', async () => {
  const { runs } = await read(
    '==1== Invalid read of size 4',
    '==2== Invalid write of size 1',
    '==1==    at 0x109167: weigh (box.c:5)',
    '==2==    at 0x109201: label (lid.c:9)',
  );
  expect(runs[0].diagnostics).toMatchObject([
    { message: 'Invalid read of size 4', location: { file: 'box.c' } },
    { message: 'Invalid write of size 1', location: { file: 'lid.c' } },
  ]);
});

test("a child's summary does not end its parent", async () => {
  expect((await read('==1== Memcheck, a memory error detector', summary(2, 0))).verdict).toBe('incomplete');
});

test('a leak that the summary does not count is a warning', async () => {
  const leak = [
    '==1== 8 bytes in 1 blocks are possibly lost in loss record 1 of 1',
    '==1==    at 0x109167: main (box.c:5)',
  ];
  expect(await read(...leak, '==1== ', summary(1, 0))).toMatchObject({ verdict: 'pass', counts: { warnings: 1 } });
});

test('a program that aborts fails, though no error is counted', async () => {
  const report = await read('==1== Process terminating with default action of signal 6 (SIGABRT)', summary(1, 0));
  expect(report.runs).toMatchObject([{ verdict: 'fail', notes: ['the program died of SIGABRT'] }]);
});
