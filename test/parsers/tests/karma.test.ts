import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, messagesOf, outlineOf } from '../../support/outcomes.js';

const log = (name) => fixture(`karma/${name}.log`).text;

const FOX = 'Firefox 120.0 (Linux)';
const DONE = `${FOX}: Executed 2 of 2 SUCCESS (0.2 secs / 0.1 secs)`;

test('progress that says SUCCESS is no end before it has a time', async () => {
  expect(await outlineOf(lines(DONE.replace('0.2', '0')))).toEqual(['karma incomplete']);
  expect(await outlineOf(lines(DONE))).toEqual(['karma pass']);
});

test('every browser that was launched has to finish', async () => {
  const start = [
    'INFO [karma]: Karma v1.7.1 server started',
    'INFO [launcher]: Launching browsers A, B with concurrency 1',
  ];
  expect(await outlineOf(lines(...start, DONE))).toEqual(['karma incomplete']);
  expect((await parseText(lines(...start, DONE, DONE.replace('Firefox', 'Safari')))).runs).toMatchObject([
    { verdict: 'pass', counts: { passed: 4 } },
  ]);
});

test('a failure that two reporters print is one case', async () => {
  const failure = [`${FOX} Kettle pours FAILED`, '\tTypeError: no spout', '\tpour@kettle.js:7:29 <- all.js:90:1'];
  expect(await casesOf(lines(...failure, ...failure))).toMatchObject([
    { name: 'Kettle pours', location: { file: 'kettle.js', line: 7 } },
  ]);
});

test('a browser that is lost, and then finishes, only warns', async () => {
  const text = lines(
    DONE.replace('SUCCESS', 'DISCONNECTED'),
    `${FOX} ERROR`,
    '  Disconnected, because no message in 10 ms.',
    DONE.replace('2 of', '0 of').replace('0.2', '0'),
    DONE,
  );
  const { verdict, counts } = await parseText(`INFO [karma-server]: Karma v6.4.4 server started\n${text}`);
  expect({ verdict, ...counts }).toMatchObject({ verdict: 'pass', passed: 2, warnings: 1 });
});

test('a missed coverage threshold fails a green run', async () => {
  const missed = `ERROR [coverage]: ${FOX}: Coverage for lines (50%) does not meet global threshold (80%)`;
  expect(await outlineOf(lines(DONE, 'TOTAL: 2 SUCCESS', missed))).toEqual(['karma fail']);
});

test('a browser that cannot start is an error', async () => {
  const text = lines('INFO [karma-server]: Karma v6.4.4 server started', 'ERROR [launcher]: Cannot start Chrome');
  expect(await messagesOf(text)).toEqual(['Cannot start Chrome']);
});

test("karma-mocha-reporter's tree is not Mocha's, even with Karma's own log off", async () => {
  expect(await outlineOf(log('mocha-reporter').replace(/^.*:INFO .*\n/gm, ''))).toEqual(['karma fail']);
});

test('an error after the totals only warns', async () => {
  const late = [`${FOX} ERROR`, '  Some of your tests did a full page reload!', DONE.replace('SUCCESS', 'ERROR')];
  expect((await parseText(lines(DONE, 'TOTAL: 2 SUCCESS', ...late))).runs).toMatchObject([
    { verdict: 'pass', counts: { passed: 2, warnings: 1 } },
  ]);
});

test('another browser after the totals is another run', async () => {
  expect(
    await outlineOf(lines(DONE, 'TOTAL: 2 SUCCESS', 'Safari 17.0 (Mac): Executed 0 of 2 SUCCESS (0 secs / 0 secs)')),
  ).toEqual(['karma pass', 'karma incomplete']);
});
