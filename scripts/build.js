// Builds dist/: the library with its types, and the command.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { builtInPositionsForEsbuild } from './built-in-positions.js';
import { lazyFormats } from './lazy-formats.js';
import { lazyModules } from './lazy-modules.js';
import { licencesOf } from './licences.js';
import { pageAssetsForEsbuild } from './page-assets.js';

const shared = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' };

rmSync('dist', { recursive: true, force: true });
const [command] = await Promise.all([
  // The command carries its dependencies inside: loading them file by file would double its start-up time.
  build({
    ...shared,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.cjs',
    plugins: [builtInPositionsForEsbuild, pageAssetsForEsbuild, lazyModules, lazyFormats],
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    lineLimit: 120,
    banner: { js: '(function (module, require, host) {' },
    footer: { js: '})' },
    metafile: true,
    write: false,
  }),
  build({ ...shared, entryPoints: ['src/cli/launch.ts'], outfile: 'dist/launch.cjs' }),
  build({
    ...shared,
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.js',
    plugins: [builtInPositionsForEsbuild, pageAssetsForEsbuild],
    format: 'esm',
    packages: 'external',
  }),
]);

// ASCII loads 5 ms sooner. esbuild leaves other characters only in patterns, where an escape means the same.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.cjs', command.outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped));
writeFileSync('dist/cli.licences.txt', licencesOf(Object.keys(command.metafile.inputs)));

// V8 compiles a function when it is first called, so the bytecode is taken after a small conversion.
const WARM_UP = `
  const { main, script, cachePath } = require('./dist/launch.cjs');
  main(['node', 'trpi']).then(() => require('node:fs').writeFileSync(cachePath, script.createCachedData()));`;
execFileSync(process.execPath, ['-e', WARM_UP], { input: '1..2\nok 1\nnot ok 2\n' });

if (!process.argv.includes('--no-types')) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
}
