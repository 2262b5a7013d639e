// Works out the outlines of the built-in signatures, and puts them in the place of src/detect/built-in.ts, for the build
// and for the tests.
import { endianness } from 'node:os';
import { loadModules } from './source-modules.js';

const MODULE = /[\\/]src[\\/]detect[\\/]built-in\.ts$/;

function stored(words) {
  const bytes = Buffer.from(words.buffer);
  return `wordsOf('${(endianness() === 'BE' ? bytes.swap16() : bytes).toString('base64')}')`;
}

async function tabulateSignatures() {
  const modules = await loadModules('parsers', 'src/detect');
  const { FORMATS } = modules.get('parsers/index.ts');
  const { signaturesOf } = modules.get('src/detect/signatures.ts');
  const { tabulate } = modules.get('src/detect/tabulate.ts');
  const { NO_POSITIONS } = modules.get('src/detect/positions.ts');
  const patterns = signaturesOf(FORMATS).map(({ pattern }) => pattern);
  const { starts, table, sets } = tabulate(patterns, NO_POSITIONS);
  return `
    import { wordsOf } from './positions.js';
    export const builtInPositions = () =>
      ({ starts: new Map(${JSON.stringify([...starts])}), table: ${stored(table)}, sets: ${stored(sets)} });`;
}

let made;
const source = () => (made ??= tabulateSignatures());

export const builtInPositionsForEsbuild = {
  name: 'built-in-positions',
  setup: ({ onLoad }) => onLoad({ filter: MODULE }, async () => ({ contents: await source() })),
};

export const builtInPositionsForVite = {
  name: 'built-in-positions',
  load: (id) => (MODULE.test(id) ? source() : undefined),
};
