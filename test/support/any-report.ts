import fc from 'fast-check';
import { Parser } from '../../src/index.js';
import { RUN_KINDS, STATUSES, SUITE_TYPES } from '../../src/model/types.js';

/** The same examples on every run. */
export const SEEDED = { seed: 2005, numRuns: 100 };

const AWKWARD = [
  ...'<>&"\'\\ \t\n\r\0\x1b\x85\u2028\ufeff\uffff\ud83d',
  ...[
    '&amp;',
    '&#10;',
    ']]>',
    '<!--body-->',
    '<?xml ',
    '{"type":"report"',
    '__proto__',
    ' > ',
    '😀',
    '0x1F',
    '1e3',
    '7',
  ],
];

export const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom('a', 'b')),
  maxLength: 5,
});

const few = (item) => fc.array(item, { maxLength: 3 });
const some = (fields, ...requiredKeys) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const count = fc.nat(5);
const duration = fc.double({ min: 0, max: 1e12, noNaN: true });
const fact = fc.oneof(anyText, fc.double(), fc.integer());
const evidence = {
  details: anyText,
  location: some({ file: anyText, line: count, column: count }, 'file'),
  logLine: count,
};

const anyCase = some(
  {
    name: anyText,
    suite: anyText,
    status: fc.constantFrom('passed', 'passed', ...STATUSES),
    rawStatus: anyText,
    durationMs: duration,
    retries: count,
    message: anyText,
    ...evidence,
  },
  'name',
  'status',
);

const anyDiagnostic = some(
  { severity: fc.constantFrom('warning', 'error'), message: anyText, code: anyText, ...evidence },
  'severity',
  'message',
);

const call = (method, ...args) => fc.tuple(fc.constant(method), ...args);

/** One thing that a parser may record. */
const anyCall = fc.oneof(
  { weight: 5, arbitrary: call('addCase', anyCase) },
  call('addDiagnostic', anyDiagnostic),
  call('addTotals', some({ passed: count, failed: count, skipped: count, inconclusive: count })),
  call('setProperty', fc.oneof(anyText, fc.constant('coverage')), fact),
  call('addNote', anyText),
  call('addDuration', duration),
  call('addAttachment', some({ name: anyText, description: anyText, path: anyText }, 'name')),
  fc.oneof(call('markIncomplete', anyText), call('markFailed', anyText), call('startSection')),
  few(some({ name: anyText, units: anyText }, 'name')).chain((columns) =>
    call('addTable', anyText, fc.constant(columns), few(fc.array(fc.option(fact), { maxLength: columns.length }))),
  ),
);

const anyRun = fc.record({
  identity: fc.record({
    format: anyText,
    kind: fc.constantFrom(...RUN_KINDS),
    type: fc.constantFrom(...SUITE_TYPES),
    source: fc.record({ name: anyText, path: anyText }),
    lines: fc.record({ first: count, last: count }),
  }),
  calls: fc.array(anyCall, { maxLength: 6 }),
});

class Recorder extends Parser {
  parseLine() {}
}

/** Any report that parsers can make. */
export const anyReport = fc
  .tuple(
    some({ name: anyText, version: anyText, description: anyText, url: anyText, kernel: anyText }),
    fc.array(anyRun, { minLength: 1, maxLength: 3 }),
  )
  .map(([component, runs]) => {
    const parser = new Recorder();
    parser.setComponent(component);
    for (const { identity, calls } of runs) {
      parser.startRun();
      parser.restoreRun(identity);
      for (const [method, ...args] of calls) parser[method](...args);
    }
    return parser.report;
  });

export const forAll = (...args) => fc.assert(fc.asyncProperty(...args), SEEDED);
