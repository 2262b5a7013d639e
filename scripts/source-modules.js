// Runs the source in the build's own process, so that the build can look at the formats.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { compileFunction } from 'node:vm';
import { build } from 'esbuild';

export const ROOT = join(import.meta.dirname, '..');

/** The exports of every module under these folders, by its path from the root. */
export async function loadModules(...folders) {
  const paths = folders
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .map((file) => file.replaceAll(sep, '/'))
    .sort();
  const contents = `return new Map([${paths.map((path) => `['${path}', require('./${path}')]`)}]);`;
  const { outputFiles } = await build({
    stdin: { contents: `exports.load = () => { ${contents} };`, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
    write: false,
  });
  const exports = {};
  compileFunction(outputFiles[0].text, ['exports', 'require'])(exports, createRequire(import.meta.url));
  return exports.load();
}
