/** Behaviours that many formats share. Each function declares tests, in the file of the format that calls it. */
import { expect, test } from 'vitest';
import { parseText } from '../../src/index.js';
import { firstLines, fixture } from './fixtures.js';
import { figuresOf, lines, outlineOf } from './outcomes.js';

const GREEN_TAP = lines('1..1', 'ok 1 - comes first');

/** `lastStart` begins the last line from which the failure can still be known. */
export function failsWithoutItsHead(id, lastStart) {
  test(`${id} fails beside a green run, however much of its head is lost`, async () => {
    const { text } = fixture(id);
    const starts = [...text.slice(0, text.lastIndexOf(lastStart) + 1).matchAll(/^./gm)].map((match) => match.index);
    expect(starts.length).toBeGreaterThan(1);
    for (const start of starts) {
      const tail = text.slice(start);
      expect({ tail, verdict: (await parseText(GREEN_TAP + tail)).verdict }).toEqual({ tail, verdict: 'fail' });
    }
  });
}

export function failsOnOneLine(format, line) {
  test(`the one line ${JSON.stringify(line)} fails, after a tool that passed`, async () => {
    expect(await outlineOf(GREEN_TAP + lines(line))).toEqual(['tap pass', `${format} fail`]);
  });
}

export function readsIndented(id) {
  const outcome = ({ verdict, counts }) => ({ verdict, counts });
  test(`${id} reads the same when it is indented`, async () => {
    const { text } = fixture(id);
    expect(outcome(await parseText(text.replace(/^(?=.)/gm, '    ')))).toEqual(outcome(await parseText(text)));
  });
}

export function readsOnOneLine(id) {
  test(`${id} gives the same figures on one line`, async () => {
    const { text } = fixture(id);
    const document = JSON.stringify(JSON.parse(text.slice(text.indexOf('{'))));
    expect(figuresOf(await parseText(`${document}\n`))).toEqual(figuresOf(await parseText(text)));
  });
}

/** `killed` is the log of an earlier try of the green fixture `id`. */
export function isTwoRunsWhenRestarted(id, killed) {
  test(`${id} after a try that was killed is a run of its own`, async () => {
    const { format, text } = fixture(id);
    expect(await outlineOf(killed + text)).toEqual([`${format} incomplete`, `${format} pass`]);
  });
}

export function isIncompleteWithoutSample(id, headLines) {
  test(`${id} is incomplete without a sample`, async () => {
    expect((await parseText(firstLines(id, headLines))).verdict).toBe('incomplete');
  });
}

export function claimsNothingAfterItsEnd(...ids) {
  const after = lines('Traceback (most recent call last):', '  File "a.py", line 1', 'OSError', 'Segmentation fault');
  test.each(ids)('%s claims nothing after its end', async (id) => {
    const own = async (log) => (await parseText(log)).runs.find(({ format }) => id.startsWith(format));
    const { text } = fixture(id);
    expect((await own(text + after)).lines).toEqual((await own(text)).lines);
  });
}
