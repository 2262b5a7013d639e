import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../parsers/index.js';
import { parseStream, parseText } from '../src/index.js';
import { stripEscapes } from '../src/model/text.js';
import { FIXTURES } from './support/fixtures.js';
import { cleaned, eachLine, essence, parseBytes, streamOf } from './support/input.js';

const isDocument = ({ format, text }) =>
  FORMATS.some((one) => one.format === format && one.document) || /^\s*<[?a-z]/.test(text);
const ALL = FIXTURES.map((one) => ({ ...one, text: one.text.replace(/^\ufeff/, '').replace(/\r+\n/g, '\n') }));

/** Logs as their tools print them, which a prefix can go before. */
const BARE = ALL.filter((one) => {
  const lines = stripEscapes(one.text).split('\n');
  return !isDocument(one) && cleaned(lines).join('\n') === lines.join('\n');
});

const prefixed = (prefix) => (text) => eachLine(text, (line) => prefix + line);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const GITHUB = '2026-01-02T03:04:05.1234567Z ';
const GITLAB = '2026-01-02T03:04:05.123456Z 01O';

const ANY_INPUT = {
  'UTF-8 with a byte order mark': (text) => `\ufeff${text}`,
  'UTF-16LE with a byte order mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a byte order mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  'Latin-1': (text) => (/[^\0-\x7f\xa0-\xff]|^<\?xml/.test(text) ? text : Buffer.from(text, 'latin1')),
  'NUL padding': (text) => '\0'.repeat(2000) + text + '\0'.repeat(2000),
  gzip: gzipSync,
  zip: (text) => zipSync({ 'job.log': Buffer.from(text) }),
};

const LOGS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'lone CR': (text) => text.replaceAll('\n', '\r'),
  'no last newline': (text) => text.replace(/(?<=[^\n])\n$/, ''),
  'a title and a prompt above': (text) => `Nightly run, 2 January\n\nci@runner:~/shop$ ./check\n${text}`,
  'a script recording': (text) =>
    `Script started on 2026-01-02 03:04:05+00:00 [TERM="xterm"]\n${text.replaceAll('\n', '\r\n')}\nScript done on 2026-01-02 03:04:09+00:00 [COMMAND_EXIT_CODE="0"]\n`,
  colours: (text) => eachLine(text, (line) => `\x1b[1;32m${line}\x1b(B\x1b[m`),
  hyperlinks: (text) => eachLine(text, (line) => `\x1b]8;;file:///shop\x1b\\${line}\x1b]8;;\x07`),
  'a progress bar before each line': prefixed('[==>  ] 40%\r\x1b[K'),
  'indented by spaces': prefixed('    '),
  'indented by a tab': prefixed('\t'),
  GitHub: prefixed(GITHUB),
  'gh run view --log': prefixed(`test (20)\tRun checks\t${GITHUB}`),
  'Jenkins with dates': prefixed('[2026-01-02T03:04:05.123Z] '),
  'Jenkins with times': (text) => prefixed('03:04:05 ')(`+ ./check\n${text}`),
  'a Jenkins pipeline with times': (text) => `[Pipeline] sh\n03:04:05  + ./check\n${prefixed('03:04:05  ')(text)}`,
  'a Jenkins branch': (text) => `[Pipeline] [unit] { (Branch: unit)\n${prefixed('[unit] ')(text)}`,
  GitLab: prefixed(`${GITLAB} `),
  'GitLab with continuations': (text) =>
    eachLine(text, (line) => `${GITLAB} ${[...line].slice(0, 3).join('')}\n${GITLAB}+${[...line].slice(3).join('')}`),
  Buildkite: prefixed('\x1b_bk;t=1767323045000\x07'),
  BuildKit: prefixed('#7 12.34 '),
  compose: (text) => `Attaching to tests-1\n${prefixed('\x1b[36mtests-1  | \x1b[0m')(text)}`,
  kubectl: prefixed('[pod/tests-x7k2p/main] 2026-01-02T03:04:05.123456789Z '),
  journald: prefixed('Jan 02 03:04:05 runner check[812]: '),
  dmesg: prefixed('<6>[   12.345678][   T42] '),
  TeamCity: prefixed('[03:04:05]W:\t [Step 1/2] '),
  Zuul: prefixed('2026-01-02 03:04:05.123456 | node | '),
  'BuildKit in GitHub': prefixed(`${GITHUB}#7 0.123 `),
};

const cleanReports = new Map();

/** A failure lists the first difference in each fixture. */
async function expectSame(fixtures, save) {
  const wrong = [];
  for (const { id, text } of fixtures) {
    if (!cleanReports.has(id)) cleanReports.set(id, essence(await parseText(text, { name: 'job.log' })).split('\n'));
    const clean = cleanReports.get(id);
    const saved = essence(await parseBytes(save(text), { name: 'job.log' }).catch(String)).split('\n');
    const at = saved.findIndex((line, index) => line !== clean[index]);
    if (at >= 0) wrong.push(`${id}: ${saved[at].trim()} for ${clean[at].trim()}`);
  }
  expect(wrong.length, wrong.join('\n')).toBe(0);
}

describe('a saved form gives the report of the clean log', { timeout: 120_000 }, () => {
  test('most fixtures are bare logs', () => expect(BARE.length).toBeGreaterThan(ALL.length / 2));
  test.each(Object.entries(ANY_INPUT))('%s', (_, save) => expectSame(ALL, save));
  test.each(Object.entries(LOGS))('%s', (_, save) => expectSame(BARE, save));
});

test('any chunking of the bytes gives the same report', { timeout: 120_000 }, async () => {
  const forms = fc.constantFrom(...Object.values(ANY_INPUT), ...Object.values(LOGS));
  const sizes = fc.array(fc.oneof(fc.integer({ min: 0, max: 4 }), fc.integer({ min: 5, max: 600 })), { size: 'large' });
  const property = fc.asyncProperty(fc.constantFrom(...ALL), forms, sizes, async ({ text }, save, lengths) => {
    const bytes = Buffer.from(save(text));
    let at = 0;
    const chunks = lengths.map((length) => {
      at += length;
      return bytes.subarray(at - length, at);
    });
    const chunked = await parseStream(streamOf(...chunks, bytes.subarray(at))).catch(String);
    expect(chunked).toEqual(await parseBytes(bytes).catch(String));
  });
  await fc.assert(property, { seed: 6, numRuns: 300 });
});
