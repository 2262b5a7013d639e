// Starts a format: a parser that works, its entry in a list, fixtures with their goldens, and a test.
// Usage: npm run new-format -- ID [FAMILY]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { STARTS, testOf } from './skeletons.js';

const ID = /^[a-z][a-z\d]*(?:-[a-z\d]+)*$/;
/** What `--format` and the formats of runs mean without any parser. */
const RESERVED = ['auto', 'ci', 'command', 'custom', 'process', 'unread'];
const SNAPSHOT = 'test/stored/command-api.json';

function refuse(message) {
  console.error(`new-format: ${message}`);
  process.exit(2);
}

const read = (path) => readFileSync(path, 'utf8');
const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });

const families = Object.keys(STARTS);
const [id, family = families[0], ...rest] = process.argv.slice(2);
if (id === undefined || rest.length > 0)
  refuse(`give an id, and one of ${families.join(', ')} (the default is the first)`);
if (!ID.test(id)) refuse(`${JSON.stringify(id)} is no id; use lower-case words joined by hyphens, as in go-test`);
if (!families.includes(family))
  refuse(`there is no family ${JSON.stringify(family)}; use one of ${families.join(', ')}`);

const { folder, skeleton, kind } = STARTS[family];
const name = `${id.replace(/(?:^|-)(.)/g, (_, first) => first.toUpperCase())}Parser`;
const made = skeleton({ id, name, kind });
const [parser, list] = [`parsers/${folder}/${id}.ts`, `parsers/lists/${family}.ts`];
const files = {
  [parser]: made.parser,
  [`test/parsers/${folder}/${id}.test.ts`]: testOf(id, made),
  ...Object.fromEntries(Object.entries(made.logs).map(([log, text]) => [`fixtures/${id}/written-${log}.log`, text])),
};

const taken = [`fixtures/${id}`, ...Object.keys(files)].find(existsSync);
const isListed = readdirSync('parsers/lists').some((file) => read(`parsers/lists/${file}`).includes(`{ ${name} }`));
if (taken) refuse(`${taken} exists already`);
if (isListed || RESERVED.includes(id)) refuse(`the name ${id} is taken`);

// Last in its list, so that it takes no line from the others there.
const listed = read(list)
  .replace(/,?\s*\];\n$/, `, ${name}];\n`)
  .replace(/^(?=import \{)/m, `import { ${name} } from '../${folder}/${id}.js';\n`);
const snapshot = JSON.parse(read(SNAPSHOT));
snapshot['format ids'] = [...snapshot['format ids'], id].sort();
const written = { ...files, [list]: listed, [SNAPSHOT]: `${JSON.stringify(snapshot, null, 2)}\n` };
for (const [path, text] of Object.entries(written)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

node(
  'node_modules/@biomejs/biome/bin/biome',
  'check',
  '--write',
  ...Object.keys(written).filter((path) => path.endsWith('.ts')),
);
node('scripts/build.js', '--no-types');
node('scripts/golden.js', id);
writeFileSync('docs/formats.md', node('scripts/formats-page.js'));

console.log(`${[...Object.keys(written), 'docs/formats.md'].join('\n')}

Now put logs of the real tool in fixtures/${id}/, make ${parser} read them, and run:
  npm run docs && npm run golden -- ${id} && npm test`);
