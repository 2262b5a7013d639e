// Fuzzes every parser with mutations of the fixtures. Usage: npm run fuzz -- [SECONDS] [SEED] [FORMAT…]
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import * as trpi from '../dist/index.js';
import { checkMutant, mutants } from '../test/support/mutations.js';

const [seconds = 600, firstSeed = Date.now() % 1e9] = process.argv.slice(2, 4).map(Number);
const formats = process.argv.slice(4);
const seeds = readdirSync('fixtures', { recursive: true })
  .filter((path) => path.endsWith('.log') && (formats.length === 0 || formats.includes(dirname(path))))
  .map((path) => ({ format: dirname(path), text: readFileSync(join('fixtures', path), 'utf8') }));

const faults = new Set();
const end = performance.now() + seconds * 1000;
let folder;
let tried = 0;
for (let seed = firstSeed; performance.now() < end; seed++) {
  for (const { format, text } of fc.sample(mutants(seeds), { seed, numRuns: 200 })) {
    const forced = ++tried % 2 === 0 && format !== 'mixed' ? format : 'auto';
    await checkMutant(trpi, text, forced).catch((error) => {
      const fault = `${format}: ${error.message
        .replace(/\(".*"\)|\d+/g, '')
        .replace(/\s+/g, ' ')
        .slice(0, 200)}`;
      if (faults.has(fault)) return;
      faults.add(fault);
      folder ??= mkdtempSync(join(tmpdir(), 'trpi-fuzz-'));
      const path = join(folder, `${faults.size}.log`);
      writeFileSync(path, text);
      console.log(`trpi --format ${forced} ${path}\n  ${fault}`);
    });
  }
}
console.log(`${tried} logs from seed ${firstSeed}: ${faults.size} faults`);
process.exitCode = faults.size > 0 ? 1 : 0;
