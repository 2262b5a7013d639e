// Stretches a piece of a fixture's line to 60,000 characters, again and again, and names the lines that are slow to read.
// This finds what no analyser of patterns can: a loop that is quadratic.
// Usage: node scripts/long-lines.js [SECONDS] [SEED] [FORMAT…]
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { parseText } from '../dist/index.js';

const LENGTH = 60_000;
/** Linear work on such a line takes a few milliseconds, and quadratic work takes seconds. */
const SLOW_MS = 200;
const ENDINGS = [(rest) => rest, () => '', (rest) => `~${rest}`];

const [seconds = 120, firstSeed = 1] = process.argv.slice(2, 4).map(Number);
const formats = process.argv.slice(4);
const logs = readdirSync('fixtures', { recursive: true })
  .filter((path) => path.endsWith('.log') && (formats.length === 0 || formats.includes(dirname(path))))
  .map((path) => ({ path, lines: readFileSync(join('fixtures', path), 'utf8').split('\n') }));

/** The processor's time, so that a busy machine makes no line slow. */
async function timeOf(text) {
  const start = process.cpuUsage();
  await parseText(text).catch(() => {}); // a refusal is an answer too
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

let [tried, slow] = [0, 0];
const end = Date.now() + 1000 * seconds;
const draws = fc.noBias(fc.array(fc.nat(), { minLength: 5, maxLength: 5 }));
for (let seed = firstSeed; Date.now() < end; seed++) {
  for (const [log, row, column, width, ending] of fc.sample(draws, { seed, numRuns: 100 })) {
    const { path, lines } = logs[log % logs.length];
    const at = row % lines.length;
    const line = lines[at];
    const start = column % (line.length + 1);
    const piece = line.slice(start, start + 2 ** (width % 4)) || ' ';
    const long = line.slice(0, start) + piece.repeat(LENGTH / piece.length) + ENDINGS[ending % 3](line.slice(start));
    const text = lines.with(at, long).join('\n');
    tried++;
    if ((await timeOf(text)) < SLOW_MS || (await timeOf(text)) < SLOW_MS) continue;
    slow++;
    console.log(
      `${path}:${at + 1}:${start + 1}: slow with ${JSON.stringify(piece)} repeated, and ending ${ending % 3}`,
    );
  }
}
console.log(`${tried} long lines, ${slow} slow`);
process.exit(slow > 0 ? 1 : 0);
