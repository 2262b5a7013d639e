import { describe, expect, test } from 'vitest';
import { unpack } from '../../src/bytes/unpack.js';
import { parseStream } from '../../src/index.js';
import { GREEN, outline, parseBytes, piecesOf, RED, streamOf } from '../support/input.js';

const bytesOf = (text) => Buffer.from(text, 'latin1');

async function textOf(bytes, size, options = {}) {
  let text = '';
  for await (const member of unpack({ name: '', path: '', open: () => streamOf(...piecesOf(bytes, size)) }, options)) {
    for await (const chunk of member.text) text += chunk;
  }
  return text;
}

describe.each([1, 3, 1000])('in chunks of %i', (size) => {
  test.each([
    ['UTF-8', Buffer.from('größe ✔ 🚀\n'), 'größe ✔ 🚀\n'],
    ['Windows-1252', bytesOf('gr\xf6\xdfe \x93\x80\x94 caf\xe9'), 'größe “€” café'],
    ['both in one line', Buffer.concat([Buffer.from('✔ 🚀 '), bytesOf('caf\xe9 \xff\n')]), '✔ 🚀 café ÿ\n'],
    ['UTF-16 that starts with an empty line', Buffer.from('\n🚀 ok\n', 'utf16le'), '\n🚀 ok\n'],
    ['NUL padding in the middle', bytesOf(`first line\n${'\0'.repeat(600)}second\n`), 'first line\nsecond\n'],
  ])('%s', async (_, bytes, text) => expect(await textOf(bytes, size)).toBe(text));

  test.each([
    ['ISO-8859-2', '\xb3', 'ł'],
    ['Shift_JIS', '\x93\xfa', '日'],
    ['UTF-16', '\xc3\xa9', 'é'],
    ['no-such', '\xc3\xa9', 'é'],
  ])('an XML declaration of %s', async (name, bytes, text) => {
    const declaration = `<?xml version="1.0" encoding="${name}"?>\n`;
    expect(await textOf(bytesOf(declaration + bytes), size)).toBe(declaration + text);
  });

  test.each([
    ['windows-1251', '\xf2\xe5\xf1\xf2', 'тест'],
    ['latin1', '\xc3\xa9\x80', 'Ã©€'],
    ['utf8', 'a\xffb', 'a\ufffdb'],
    ['utf16', '\xfe\xff\x65\xe5', '日'],
  ])('the option %s', async (encoding, bytes, text) => {
    expect(await textOf(bytesOf(bytes), size, { encoding })).toBe(text);
  });
});

test('a guess is told, with the flag', async () => {
  const warnings = [];
  await parseBytes(bytesOf(GREEN), { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringMatching(/Windows-1252; --encoding/)]);
});

test('an unknown encoding is refused', async () => {
  await expect(parseBytes(GREEN, { encoding: 'klingon' })).rejects.toThrow("unknown encoding 'klingon'");
});

test('logs that were joined with their byte order marks are all read', async () => {
  expect(outline(await parseBytes(`\ufeff${GREEN}\ufeff${RED}`))).toEqual(['tap pass 2/2', 'tap fail 1/2']);
});

describe('binary data is refused', () => {
  const noise = Buffer.from(Array.from({ length: 2000 }, (_, at) => (at * 167) % 256));

  test.each([
    ['noise', noise, /binary data.*--encoding/],
    ['zeros', Buffer.alloc(100), /binary data/],
    ['a few bytes', Buffer.of(0, 1, 2, 3), /binary data/],
    ['noise after lines of a log', Buffer.concat([Buffer.from(GREEN), noise]), /binary data/],
    ['an image', bytesOf('\x89PNG\r\n\x1a\n'), /PNG data/],
    ['bzip2', bytesOf('BZh91AY&SY'), /bzip2 data.*unpack it first/],
  ])('%s', async (_, bytes, message) => {
    await expect(parseBytes(bytes)).rejects.toThrow(message);
    await expect(parseStream(streamOf(...piecesOf(bytes, 7)))).rejects.toThrow(message);
  });

  test('unless an encoding is named', async () => {
    const bytes = Buffer.concat([noise, Buffer.from(`\n${GREEN}`)]);
    expect(outline(await parseBytes(bytes, { encoding: 'utf-8' }))).toEqual(['tap pass 2/2']);
  });
});
