// Prints docs/formats.md, from the parsers' own metadata.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { pageAssetsForEsbuild } from './page-assets.js';

/** A section for each list of parsers/lists, in the order of the page. */
const SECTIONS = {
  'js-runners': 'Tests in JavaScript and TypeScript',
  'script-runners': 'Tests in Python, Ruby, PHP, Perl, R, Elixir and Dart',
  'compiled-runners': 'Tests in C, C++, Go, Rust, Swift, .NET and on the JVM',
  protocols: 'Tests in any language',
  'system-suites': 'Tests of kernels, file systems and servers',
  builds: 'Compilers and bundlers',
  checkers: 'Linters and other checkers',
  benchmarks: 'Benchmarks',
  monitors: 'Monitors and settings',
  reports: 'Report files',
};

/** The lists are no part of the built package, so they are read from the source. */
async function loadFamilies() {
  const { outputFiles } = await build({
    entryPoints: ['parsers/index.ts'],
    bundle: true,
    platform: 'node',
    plugins: [pageAssetsForEsbuild],
    write: false,
  });
  const module = {};
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports.FAMILIES;
}

const sectionOf = new Map();
for (const [family, parsers] of Object.entries(await loadFamilies())) {
  if (!SECTIONS[family]) throw new Error(`the list '${family}' needs a section in scripts/formats-page.js`);
  // go build is listed with the checkers, which come earlier, but is looked for among the compilers.
  for (const { format, kind } of parsers)
    sectionOf.set(format, family === 'checkers' && kind === 'build' ? 'builds' : family);
}

const formats = JSON.parse(execFileSync(process.execPath, ['bin/trpi.js', 'formats', '--json'], { encoding: 'utf8' }));
const cell = (text) =>
  text.replace(/`[^`]*`|[<*]/g, (part) => (part.length > 1 ? part : `\\${part}`)).replaceAll('|', '\\|');

console.log(`# Formats

<!-- Written by \`npm run docs\` from the parsers. Edit them, not this page. -->

\`trpi formats\` lists the same ${formats.length} formats. A run that stops before its end marker is \`incomplete\`. Where a tool
prints none, **a cut cannot be seen**: the report holds what came before it, and may pass. Nor can a cut be seen that
falls after an end marker: between two runs, or between two parts that each end by themselves, such as Go's packages and
Cargo's test binaries. [\`trpi run\`](cli.md#trpi-run) closes both gaps, since it knows how the command ended.`);

const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^a-z ]/g, '')
    .replaceAll(' ', '-');
console.log(
  `\n${Object.values(SECTIONS)
    .map((title) => `- [${title}](#${anchorOf(title)})`)
    .join('\n')}`,
);

/** With its columns aligned, as the formatter wants it. */
function table(heading, rows) {
  const widths = heading.map((_, at) => Math.max(...[heading, ...rows].map((row) => row[at].length)));
  const line = (row) => `| ${row.map((text, at) => text.padEnd(widths[at])).join(' | ')} |`;
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

for (const [section, title] of Object.entries(SECTIONS)) {
  const rows = formats
    .filter(({ id }) => sectionOf.get(id) === section)
    .map(({ id, description, detected, endMarker }) => [
      `\`${id}\``,
      `${cell(description)}${detected ? '' : '. Needs `--format`'}`,
      cell(endMarker ?? 'none'),
    ]);
  console.log(`\n## ${title}\n\n${table(['Id', 'Reads', 'End marker'], rows)}`);
}
