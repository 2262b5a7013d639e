// Checks with recheck that every regular expression runs in linear time: the literals in the source, and those that are
// put together while the fixtures are read. All of them take many minutes, so those whose hash is in LINEAR are skipped.
// Usage, after a build: node scripts/redos.js [--update]. With --update, LINEAR is rewritten; delete it to analyse all.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { check } from 'recheck';
import { parseAst } from 'vitest/node';

const LINEAR = 'scripts/linear-patterns.txt';
/** Most patterns take some milliseconds. One that takes this long is too intricate to keep. */
const TIMEOUT_MS = 60_000;
/** A proof that takes longer is unlikely to come. */
const PROOF_TIMEOUT_MS = 3000;

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true }).flatMap((path) => (path.endsWith(ending) ? join(folder, path) : []));

/** Where each pattern comes from, by its text. */
const patterns = new Map();
const keep = ({ source, flags }, origin) =>
  patterns.has(`/${source}/${flags}`) || patterns.set(`/${source}/${flags}`, { source, flags, origin });

function findLiterals(node, file) {
  if (node?.regex) keep({ source: node.regex.pattern, flags: node.regex.flags }, file);
  else if (node && typeof node === 'object') for (const child of Object.values(node)) findLiterals(child, file);
}

for (const file of [...filesIn('src', '.ts'), ...filesIn('parsers', '.ts')]) {
  findLiterals(parseAst(transformSync(readFileSync(file, 'utf8'), { loader: 'ts' }).code), file);
}

const Native = RegExp;
globalThis.RegExp = new Proxy(Native, {
  construct(_, args) {
    const pattern = new Native(...args);
    // A choice between patterns that are linear is linear.
    const caller = new Error().stack.split('\n').slice(2, 5).join();
    if (caller.includes('dist/index.js') && !/combine|anyOf|anyWord|either/.test(caller)) keep(pattern, 'composed');
    return pattern;
  },
});
const { parseFile } = await import(pathToFileURL('dist/index.js'));
for (const log of filesIn('fixtures', '.log')) await parseFile(log);
globalThis.RegExp = Native;

/**
 * With long bounded repeats recheck can only search for an attack, which takes seconds. If the pattern is linear even
 * with those repeats left open, and made to fail at its end so that every path is tried, a proof takes milliseconds.
 */
async function isProven(source, flags) {
  const open = source.replace(/\{(\d+),(\d+)\}/g, (all, least, most) => (most < 5 ? all : least > 0 ? '+' : '*'));
  const { status } = await check(`(?:${open})\\uffff$`, flags, { checker: 'automaton', timeout: PROOF_TIMEOUT_MS });
  return status === 'safe';
}

/** Why a pattern is not shown to be linear, if it is not. */
async function faultOf({ source, flags }) {
  // recheck does not know that a sticky pattern is tried at one place only.
  const tried = flags.includes('y') ? `^(?:${source})` : source;
  if (await isProven(tried, flags.replace('y', ''))) return undefined;
  const { status, complexity, attack, error } = await check(tried, flags.replace('y', ''), {
    timeout: TIMEOUT_MS,
    randomSeed: 1,
  });
  if (status === 'safe') return undefined;
  return status === 'vulnerable' ? `${complexity.summary} on ${attack.pattern}` : error.kind;
}

const known = new Set(existsSync(LINEAR) ? readFileSync(LINEAR, 'utf8').split(/\s+/) : []);
const linear = [];
let analysed = 0;
for (const [text, pattern] of patterns) {
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 12);
  if (!known.has(hash)) analysed++;
  const fault = known.has(hash) ? undefined : await faultOf(pattern);
  if (fault) console.log(`${pattern.origin}: ${text}\n  ${fault}`);
  else linear.push(hash);
}
if (process.argv.includes('--update')) writeFileSync(LINEAR, `${linear.sort().join('\n')}\n`);

const unsafe = patterns.size - linear.length;
console.log(`${patterns.size} patterns, ${analysed} analysed, ${unsafe} not shown to be linear`);
process.exit(unsafe > 0 ? 1 : 0);
