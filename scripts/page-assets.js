// Bundles the HTML page's script and styles into the module `virtual:page-assets`, for the build and for the tests.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const ID = 'virtual:page-assets';
const PAGE = join(import.meta.dirname, '../src/export/kinds/html/page');

async function bundle(file) {
  const options = { bundle: true, minify: true, write: false, target: 'es2022', logLevel: 'warning' };
  const { outputFiles } = await build({ ...options, entryPoints: [join(PAGE, file)] });
  return outputFiles[0].text;
}

async function source() {
  const [code, style, trendStyle] = await Promise.all(
    ['main.ts', 'style.css', '../../../answers/trend/style.css'].map(bundle),
  );
  const licence = readFileSync(createRequire(import.meta.url).resolve('uplot/LICENSE'), 'utf8');
  // A browser hashes the script after it has made every line end a line feed.
  const script = `/*! This page includes uPlot.\n\n${licence.replaceAll('\r', '').trim()} */\n${code}`;
  const scriptHash = createHash('sha256').update(script).digest('base64');
  return Object.entries({ script, scriptHash, style, trendStyle })
    .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`)
    .join('');
}

export const pageAssetsForEsbuild = {
  name: ID,
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^${ID}$`) }, () => ({ path: 'page-assets', namespace: 'virtual' }));
    onLoad({ filter: /^page-assets$/, namespace: 'virtual' }, async () => ({ contents: await source() }));
  },
};

export const pageAssetsForVite = {
  name: ID,
  resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
  load: (id) => (id === `\0${ID}` ? source() : undefined),
};
