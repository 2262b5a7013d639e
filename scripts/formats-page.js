// Prints docs/formats.md, from the parsers' own metadata.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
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

/** An index across the sections. A format that is bound to no language is not in it. */
const LANGUAGES = {
  'C, C++':
    'automake boost-test catch2 ctest dejagnu doctest gtest lit meson gcc kernel-build msbuild clang-tidy cppcheck sanitizer valgrind google-benchmark',
  Dart: 'dart-test',
  '.NET': 'dotnet-test msbuild nunit trx xunit',
  Elixir: 'exunit',
  Go: 'ginkgo go-test go-build golangci-lint',
  'Java, Kotlin, Scala': 'ant cucumber gradle junit-console maven sbt testng javac checkstyle jmh',
  'JavaScript, TypeScript':
    'ava bun-test cucumber cypress deno-test jasmine jest karma mocha node-test playwright tap vitest esbuild tsc webpack biome eslint oxlint prettier',
  Perl: 'prove tap webtest',
  PHP: 'pest phpunit',
  Python: 'behave pytest robot unittest black flake8 mypy pylint pyright ruff sphinx pytest-benchmark',
  R: 'testthat',
  Ruby: 'cucumber minitest rspec test-unit rubocop',
  Rust: 'cargo-test rustc criterion',
  Shell: 'tap shellcheck',
  Swift: 'xctest',
};

/** Where to read on, under a section's heading. */
const POINTERS = {
  benchmarks:
    '[Benchmark tools](benchmarks.md) and [System benchmarks and monitors](figures.md) describe their tables.',
  monitors: '[System benchmarks and monitors](figures.md) describes their tables.',
  reports: '[Input](input.md#report-files) says what each gives.',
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

trpi detects these ${formats.length} formats, several in one log too. \`trpi formats\` lists them, and \`--format <id>\` reads only one.
For any other tool there are [\`trpi why\`](why.md) and [plug-ins](writing-a-parser.md).

An _end marker_ is what a tool prints when it has finished. A run that stops before it is \`incomplete\`. Where a tool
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

const isTest = (id) => /-(?:runners|suites)$|^protocols$/.test(sectionOf.get(id));
const listOf = (ids) => ids.map((id) => `\`${id}\``).join(', ');
const languageRows = Object.entries(LANGUAGES).map(([language, words]) => {
  const ids = words.split(' ');
  const unknown = ids.find((id) => !sectionOf.has(id));
  if (unknown) throw new Error(`there is no format '${unknown}' for ${language} in scripts/formats-page.js`);
  return [language, listOf(ids.filter(isTest)), listOf(ids.filter((id) => !isTest(id)))];
});
console.log(
  `\n## By language\n\n${table(['Language', 'Tests', 'Builds, linters, benchmarks and report files'], languageRows)}`,
);

for (const [section, title] of Object.entries(SECTIONS)) {
  const rows = formats
    .filter(({ id }) => sectionOf.get(id) === section)
    .map(({ id, description, detected, endMarker }) => [
      `\`${id}\``,
      `${cell(description)}${detected ? '' : '. Needs `--format`'}`,
      cell(endMarker ?? 'none'),
    ]);
  const pointer = POINTERS[section] ? `${POINTERS[section]}\n\n` : '';
  console.log(`\n## ${title}\n\n${pointer}${table(['Id', 'Reads', 'End marker'], rows)}`);
}

const hasRealLog = (id) =>
  existsSync(`fixtures/${id}`) && readdirSync(`fixtures/${id}`).some((name) => /^(?!written-).*\.log$/.test(name));
const writtenOnly = listOf(formats.map(({ id }) => id).filter((id) => !hasRealLog(id)));
console.log(`
## Test logs

Each format is tested on [sample logs](../fixtures/README.md). These formats have only logs that were written from the tool's
documentation or source, and no output of the tool itself:

${`${writtenOnly}.`.replace(/(.{1,120})(?: |$)/g, '$1\n').trimEnd()}`);
