import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, crc32 as zlibCrc32 } from 'node:zlib';
import { Zip, ZipDeflate, ZipPassThrough, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { crc32 } from '../../src/bytes/archives/crc32.js';
import { unpack } from '../../src/bytes/unpack.js';
import { parseStream } from '../../src/index.js';
import { MAX_HELD_STEPS, MAX_PACKING_DEPTH } from '../../src/limits.js';
import { folderWith, trpi } from '../support/cli.js';
import { eachLine, GREEN, outline, parseBytes, piecesOf, RED, streamOf } from '../support/input.js';

const sample = (name) => readFileSync(join(import.meta.dirname, 'samples', name));
const asBytes = (files) => Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
const zip = (files, level) => Buffer.from(zipSync(Object.fromEntries(asBytes(files)), { level }));

/** As from a pipe: sizes and checksums follow each file. */
function streamedZip(files, File) {
  const parts = [];
  const archive = new Zip((_, bytes) => parts.push(bytes));
  for (const [name, bytes] of asBytes(files)) {
    const file = new File(name);
    archive.add(file);
    file.push(bytes, true);
  }
  archive.end();
  return Buffer.concat(parts);
}

function flipped(bytes, at) {
  return bytes.map((byte, index) => (index === at ? byte ^ 0x10 : byte));
}

const FILES = { 'a.log': GREEN, 'b.log': GREEN };
/** Each holds GREEN twice: in two members, streams, frames or files. */
const PACKED = {
  gzip: Buffer.concat([gzipSync(GREEN), gzipSync(GREEN)]),
  xz: sample('two-streams.xz'),
  zstd: sample('two-frames.zst'),
  zip: zip(FILES),
  'stored zip': zip(FILES, 0),
  'streamed zip': streamedZip(FILES, ZipDeflate),
  'streamed, stored zip': streamedZip(FILES, ZipPassThrough),
  'joined zips': Buffer.concat([zip({ 'a.log': GREEN }), zip({ 'b.log': GREEN })]),
  zip64: sample('zip64.zip'),
  'GNU tar in gzip': sample('gnu.tar.gz'),
  'pax tar in zstd': sample('pax.tar.zst'),
  'gzip and xz in zip': zip({
    'a.gz': gzipSync(GREEN),
    'b.xz': sample('two-streams.xz').subarray(0, sample('two-streams.xz').length / 2),
  }),
};

describe.each(Object.entries(PACKED))('%s', (_, bytes) => {
  test.each([1, 7, 1 << 16])('is read in chunks of %i', async (size) => {
    expect(outline(await parseStream(streamOf(...piecesOf(bytes, size))))).toEqual(['tap pass 2/2', 'tap pass 2/2']);
  });

  test('cut near its end, gives what it held and is incomplete', async () => {
    const report = await parseBytes(bytes.subarray(0, -3));
    expect([report.verdict, outline(report)[0]]).toEqual(['incomplete', 'tap pass 2/2']);
    expect(report.runs.at(-1).notes[0]).toMatch(/cut short/);
  });

  test('cut anywhere, passes only between two whole streams', async () => {
    const passes = [];
    for (let length = 1; length < bytes.length; length++) {
      const report = await parseBytes(bytes.subarray(0, length)).catch(() => undefined);
      if (report?.verdict === 'pass') passes.push(length);
    }
    expect(passes.filter((length) => length !== bytes.length / 2)).toEqual([]);
  });

  test('with any byte changed, passes only with all its cases', async () => {
    for (let at = 0; at < bytes.length; at++) {
      const report = await parseBytes(flipped(bytes, at)).catch(() => undefined);
      if (report?.verdict !== 'pass' || at < 4) continue;
      const names = report.runs.flatMap(({ cases }) => cases.map(({ name }) => name));
      expect(names, `byte ${at}`).toEqual(['größe', 'stops', 'größe', 'stops']);
    }
  });
});

test.each(['xz', 'zstd', 'zip'])('the command reads %s from its standard input', (kind) => {
  expect(JSON.parse(trpi(['--to', 'json'], { input: PACKED[kind] }).stdout).counts.passed).toBe(4);
});

test('files are named by their path in the archive, however long', async () => {
  for (const name of ['gnu.tar.gz', 'pax.tar.zst']) {
    const { runs } = await parseBytes(sample(name), { name });
    expect(runs[1].source.path).toBe(`${name}/${'long-'.repeat(24)}b.log`);
  }
});

test('files that are no logs are passed over, and hidden ones in silence', async () => {
  const warnings = [];
  const files = { 'notes.txt': 'hello\n', '.old.log': RED, '__MACOSX/a.log': RED, 'empty/': '', 'a.log': GREEN };
  const report = await parseBytes(zip(files), { onWarning: (warning) => warnings.push(warning) });
  expect([outline(report), warnings]).toEqual([['tap pass 2/2'], ['notes.txt: passed over, as it is no known log']]);
});

test('the files after a damaged one are read', async () => {
  const report = await parseBytes(zip({ 'a.gz': gzipSync(GREEN).subarray(0, 12), 'b.log': RED }));
  expect(report.runs.map(({ verdict }) => verdict)).toEqual(['fail', 'incomplete']);
});

test('text after a zip is not dropped in silence', async () => {
  expect((await parseBytes(Buffer.concat([PACKED.zip, Buffer.from(RED)]))).verdict).toBe('incomplete');
});

test.each(['sparse-gnu.tar.gz', 'sparse-pax.tar.gz'])('a file with holes is read from %s', async (name) => {
  const report = await parseBytes(sample(name));
  expect(outline(report)).toEqual(['tap fail 29/30', 'tap pass 2/2']);
  expect(report.runs[0]).toMatchObject({ source: { name: 'holed.log' }, lines: { first: 1 } });
});

describe('a hidden folder', () => {
  test('is read when tar was given its name, and a file of two names once', async () => {
    const { runs } = await parseBytes(sample('named-hidden.tar.gz'));
    expect(runs.map(({ source }) => source.name)).toEqual(['.build/logs/a.log']);
  });

  test('is read when zip was given its path', async () => {
    const files = { '.git/': '', '.git/a.log': RED, '.build/logs/': '', '.build/logs/a.log': GREEN };
    expect(outline(await parseBytes(zip(files)))).toEqual(['tap pass 2/2']);
  });

  test('is named as the reason when nothing else is there', async () => {
    await expect(parseBytes(zip({ '.build/a.log': RED }))).rejects.toThrow('all its files are hidden');
  });

  test('cannot swallow a log that is linked into it', async () => {
    const report = await parseBytes(sample('link-to-hidden.tar.gz'));
    expect([report.verdict, report.runs.at(-1).notes[0]]).toEqual(['incomplete', expect.stringMatching(/hard link/)]);
  });
});

describe('what cannot be unpacked is never passed over', () => {
  const files = { 'a.log.bz2': 'BZh91AY&SY and so on', 'b.log': GREEN };

  test('in a folder', () => {
    const { status, stderr } = trpi([folderWith(files), '--check']);
    expect([status > 0, stderr]).toEqual([true, expect.stringContaining('unpack it first')]);
  });

  test('in an archive', async () => {
    const { runs } = await parseBytes(zip(files));
    expect(runs.map(({ verdict }) => verdict)).toEqual(['pass', 'incomplete']);
    expect(runs[1].notes[0]).toMatch(/^a\.log\.bz2 is bzip2 data/);
  });
});

test("the checksum for a Node that lacks one is zlib's", () => {
  expect(crc32(Buffer.from(RED), crc32(Buffer.from(GREEN), 0))).toBe(zlibCrc32(GREEN + RED));
});

describe("GitHub's zip", () => {
  const stamped = (text) => `\ufeff${eachLine(text, (line) => `2026-01-02T03:04:05.1234567Z ${line}`)}`;
  const whole = { '0_test (a_b).txt': stamped(GREEN + RED) };
  const steps = { 'test (ab)/10_Second.txt': stamped(RED), 'test (ab)/2_First.txt': stamped(GREEN) };
  const inFolder = (files) => outline(JSON.parse(trpi([folderWith(files), '--to', 'json']).stdout));

  test.each([
    ['the whole log first', { ...whole, ...steps }],
    ['the steps first', { ...steps, ...whole }],
    ['a step missing', { 'test (ab)/2_First step.txt': GREEN, ...whole }],
    ['steps alone', steps],
  ])('counts each job once, with %s', async (_, files) => {
    expect(outline(await parseBytes(zip(files)))).toEqual(['tap pass 2/2', 'tap fail 1/2']);
  });

  test('counts each job once when its steps are too large to hold', { timeout: 60_000 }, async () => {
    const large = { 'test (ab)/1_Large step.txt': Buffer.alloc(MAX_HELD_STEPS, `${'x'.repeat(9999)}\n`) };
    const report = await parseBytes(zip({ ...large, ...whole, ...steps }, 0));
    expect(report.runs.map(({ source }) => source.name)).toEqual(Object.keys(steps));
  });

  test('is told apart in a folder too', () => {
    const files = { '0_a.txt': stamped(GREEN), 'a/1_Test.txt': stamped(GREEN), 'b/1_Test.txt': stamped(RED) };
    expect(inFolder(files)).toEqual(['tap pass 2/2', 'tap fail 1/2']);
  });

  test('is not seen in files that are merely numbered', async () => {
    const files = { '1_unit.txt': GREEN, 'unit/1_parser.txt': RED };
    expect(outline(await parseBytes(zip(files)))).toEqual(['tap pass 2/2', 'tap fail 1/2']);
    expect(inFolder(files)).toEqual(['tap pass 2/2', 'tap fail 1/2']);
  });
});

describe('limits', () => {
  const wrapped = (bytes, layers) => (layers === 0 ? bytes : wrapped(gzipSync(bytes), layers - 1));

  test('nesting is bounded', async () => {
    expect((await parseBytes(wrapped(GREEN, MAX_PACKING_DEPTH))).verdict).toBe('pass');
    await expect(parseBytes(wrapped(GREEN, MAX_PACKING_DEPTH + 1))).rejects.toThrow('layers deep');
  });

  test('expansion is bounded', { timeout: 60_000 }, async () => {
    const bomb = wrapped(Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(1 << 24, 'x')))), 1);
    const read = async () => {
      for await (const { text } of unpack({ name: '', path: '', open: () => streamOf(bomb) }, {})) {
        for await (const _ of text);
      }
    };
    await expect(read()).rejects.toThrow('times its size');
  });

  test("zstd's window is bounded", async () => {
    const header = Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 20 << 3, 1, 0, 0);
    await expect(parseBytes(header)).rejects.toThrow('window');
  });

  test('an xz check that cannot be verified is named', async () => {
    await expect(parseBytes(PACKED.xz.with(7, 10))).rejects.toThrow('SHA-256');
  });

  test('an xz filter that cannot be undone is named', async () => {
    await expect(parseBytes(sample('bcj.xz'))).rejects.toThrow('BCJ');
  });

  test('xz in xz is refused, and the decoder serves the next input', async () => {
    await expect(parseBytes(sample('twice.xz'))).rejects.toThrow('xz inside xz');
    expect((await parseBytes(PACKED.xz)).verdict).toBe('pass');
  });
});
