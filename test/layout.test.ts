import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/fixtures.js';

/** The flow of docs/architecture.md. Each part may import those before it, and no other. */
const LAYERS = [
  'src/errors.ts',
  'src/limits.ts',
  'src/suggest.ts',
  'src/model/',
  'src/store/',
  'src/bytes/',
  'src/lines/',
  'src/parser/',
  'src/detect/',
  'src/why/',
  'src/job/',
  'src/read/',
  'src/compare/',
  'src/trend/',
  'src/export/',
  'src/api/',
  'parsers/support/',
  'parsers/',
  'src/cli/',
  'src/index.ts',
];

const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(layer));

const FILES = ['src', 'parsers'].flatMap((top) =>
  readdirSync(`${ROOT}/${top}`, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${top}/${name.replaceAll('\\', '/')}`),
);

/** Types count too. */
const IMPORTS = new Map(
  FILES.map((file) => [
    file,
    [...readFileSync(`${ROOT}/${file}`, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(([, path]) =>
      posix.join(posix.dirname(file), `${path}.ts`),
    ),
  ]),
);
const ARROWS = [...IMPORTS].flatMap(([from, targets]) => targets.map((to) => ({ from, to })));

test('every file has its place in the flow', () => {
  expect(ARROWS.length).toBeGreaterThan(FILES.length);
  expect(FILES.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test('no import points back', () => {
  expect(ARROWS.filter(({ from, to }) => layerOf(to) > layerOf(from))).toEqual([]);
});

test('parsers use the core only through its public API', () => {
  const ofCore = ARROWS.filter(({ from, to }) => from.startsWith('parsers/') && to.startsWith('src/'));
  expect(ofCore.filter(({ to }) => to !== 'src/api/index.ts')).toEqual([]);
});

test('no files import each other in a circle', () => {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (path.includes(file) || done.has(file)) return;
    for (const next of IMPORTS.get(file) ?? []) visit(next, [...path, file]);
    done.add(file);
  };
  for (const file of FILES) visit(file, []);
  expect(circles).toEqual([]);
});
