import fc from 'fast-check';
import { expect, test } from 'vitest';
import { regressionsOf } from '../../src/compare/baseline.js';
import { diff, unnamedFailuresOf } from '../../src/compare/diff.js';
import { DIFF_WRITERS } from '../../src/export/answers/diff.js';
import { Parser } from '../../src/index.js';
import { STATUSES } from '../../src/model/types.js';
import { matchKeys } from '../../src/store/match.js';
import { anyReport, SEEDED } from '../support/any-report.js';

const fails = (status) => status === 'failed' || status === 'broken';
const namesAll = ({ runs }) => runs.every((run) => run.cases.length >= run.counts.executed);
const all = (report, list) => report.runs.flatMap((run) => run[list]);

/** Each new item with the first old one like it that is still free, and the old ones left over. */
function plainPairs(old, now, identityOf) {
  const left = [...old];
  const pairs = now.map((one) => {
    const at = left.findIndex((other) => identityOf(other).join('\0') === identityOf(one).join('\0'));
    return [one, at < 0 ? undefined : left.splice(at, 1)[0]];
  });
  return { pairs, left };
}

/** The rules of a diff, with everything in arrays. */
function plainDiff(old, now) {
  const cases = plainPairs(all(old, 'cases'), all(now, 'cases'), ({ suite, name }) => [suite, name]);
  const change = ({ name, suite, status, message, location }, was) => ({ name, suite, status, was, message, location });
  const where = (holds) =>
    cases.pairs.filter(([one, was]) => holds(one.status, was?.status)).map(([one, was]) => change(one, was?.status));
  const isSilent = !namesAll(now) && now.runs.every((run) => run.complete) && unnamedFailuresOf(now) === 0;
  const unnamed = cases.left.filter(({ status }) => isSilent && fails(status));
  const diagnostics = plainPairs(all(old, 'diagnostics'), all(now, 'diagnostics'), (one) => [
    one.severity,
    one.location?.file,
    one.code,
    one.message.replace(/(?<=\w:|\bline )\d+/g, ''),
  ]);
  return {
    old: { verdict: old.verdict, counts: old.counts },
    new: { verdict: now.verdict, counts: now.counts },
    newlyFailing: where((status, was) => fails(status) && !fails(was)),
    fixed: [
      ...where((status, was) => status === 'passed' && fails(was)),
      ...unnamed.map(({ name, suite, status }) => ({ name, suite, status: 'passed', was: status })),
    ],
    stillFailing: where((status, was) => fails(status) && fails(was)),
    newlySkipped: where((status, was) => status !== 'passed' && !fails(status) && (was === 'passed' || fails(was))),
    added: where((status, was) => !was && !fails(status) && namesAll(old)),
    removed: cases.left
      .filter((one) => !unnamed.includes(one) && (namesAll(now) || fails(one.status)))
      .map((one) => change(one, one.status)),
    unnamedFailures: unnamedFailuresOf(now),
    newDiagnostics: diagnostics.pairs.filter(([, was]) => !was).map(([one]) => one),
    goneDiagnostics: diagnostics.left,
  };
}

class Recorder extends Parser {
  parseLine() {}
}

/** Few words, so that two reports share names, and a suite and a name may run together alike. */
const word = fc.constantFrom('a', 'b', 'ab', '1:a', 'é\n');
const some = (fields, ...requiredKeys) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const location = some({ file: word, line: fc.nat(3) }, 'file');
const alikeRun = fc.record({
  cases: fc.array(
    some({ name: word, suite: word, status: fc.constantFrom(...STATUSES), message: word, location }, 'name', 'status'),
    { maxLength: 25, size: 'max' },
  ),
  diagnostics: fc.array(
    some(
      {
        severity: fc.constantFrom('error', 'warning'),
        message: fc.constantFrom('x', 'line 1', 'line 2'),
        code: word,
        location,
      },
      'severity',
      'message',
    ),
  ),
  unnamed: fc.constantFrom(undefined, undefined, { passed: 30, failed: 0 }, { passed: 30, failed: 1 }),
  isCut: fc.constantFrom(false, false, false, true),
});
const alikeReport = fc.array(alikeRun, { minLength: 1, maxLength: 3 }).map((runs) => {
  const parser = new Recorder();
  for (const { cases, diagnostics, unnamed, isCut } of runs) {
    parser.startRun();
    for (const one of cases) parser.addCase(one);
    for (const one of diagnostics) parser.addDiagnostic(one);
    const named = cases.filter(({ status }) => fails(status)).length;
    if (unnamed) parser.addTotals({ ...unnamed, failed: named + unnamed.failed });
    if (isCut) parser.markIncomplete('cut');
  }
  return parser.report;
});

const inSmallParts = (old, now) => matchKeys(old, now, 3);
const contents = (list) => ({ length: list.length, items: [...list] });

test.each([
  ['reports that share names', alikeReport],
  ['any reports', anyReport],
])('the diff of %s, and what is new in them, is that of plain arrays', (_, report) => {
  fc.assert(
    fc.property(report, report, (old, now) => {
      const [found, plain] = [diff(old, now, inSmallParts), plainDiff(old, now)];
      const json = `${JSON.stringify({ ...plain, figures: found.figures }, null, 2)}\n`;
      expect([...DIFF_WRITERS.json(found)].join('')).toBe(json);
      for (const [key, list] of Object.entries(plain)) expect(found[key].length).toBe(list.length);

      const { cases, errors } = regressionsOf(old, now, inSmallParts);
      expect(contents(cases)).toEqual(contents(plain.newlyFailing));
      expect(contents(errors)).toEqual(contents(plain.newDiagnostics.filter(({ severity }) => severity === 'error')));
    }),
    { ...SEEDED, numRuns: 300 },
  );
});
