// What programs rely on. A line may be added to these snapshots, and never changed or removed.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as api from '../src/index.js';
import { trpi } from './support/cli.js';
import { ROOT } from './support/fixtures.js';

/** The members that are marked `@internal`, which the published types leave out too. */
const INTERNAL = readdirSync(join(ROOT, 'src/parser'))
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) => [
    ...readFileSync(join(ROOT, 'src/parser', name), 'utf8').matchAll(
      /@internal.*?\*\/\s+(?:(?:static|readonly|get) )*\[?(\w+)/gs,
    ),
  ])
  .map(([, name]) => name);

const promised = (names) => names.filter((name) => !INTERNAL.includes(name)).sort();
/** With those that it inherits. */
const namesOf = (object, keys) =>
  [Object.prototype, Function.prototype].includes(object)
    ? []
    : [...keys(object), ...namesOf(Object.getPrototypeOf(object), keys)];
const members = (object, keys = Object.getOwnPropertyNames) => promised([...new Set(namesOf(object, keys))]);

test('the library keeps its exports and their members', async () => {
  const names = {
    exports: Object.keys(api).sort(),
    Parser: [...members(api.Parser.prototype), ...Object.keys(new api.Parser())],
    'static Parser': members(api.Parser, Object.keys),
    TextBlock: members(api.TextBlock.prototype),
  };
  await expect(`${JSON.stringify(names, null, 2)}\n`).toMatchFileSnapshot('stored/library-api.json');
});

test('the command keeps its flags, formats and output kinds', async () => {
  const flagsOf = (command) => trpi([command, '--help']).stdout.match(/(?<=^ {2})-\S+(?: --\S+)?(?: <\S+>)?/gm);
  const names = {
    ...Object.fromEntries(
      ['parse', 'run', 'diff', 'formats', 'why', 'trend'].map((command) => [command, flagsOf(command)]),
    ),
    'format ids': JSON.parse(trpi(['formats', '--json']).stdout)
      .map(({ id }) => id)
      .sort(),
    'output kinds': trpi(['--to', '?']).stderr.split('use one of ')[1].trim().split(', ').sort(),
  };
  await expect(`${JSON.stringify(names, null, 2)}\n`).toMatchFileSnapshot('stored/command-api.json');
});
