// The work of action.yml. Its inputs come in the environment, and go on as arguments: only `run` ever meets a shell.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  createReadStream,
  createWriteStream,
  existsSync,
  mkdtempSync,
  readFileSync,
  statSync,
} from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { finished, pipeline } from 'node:stream/promises';

const TRPI = join(import.meta.dirname, '../bin/trpi.js');
/** As GitHub runs a step of `shell: bash`. */
const SHELL = ['bash', '--noprofile', '--norc', '-eo', 'pipefail', '-c', '--'];
/** Both streams as one keep their order, and stay apart from what trpi itself says on stderr. */
const MERGED = ['bash', '-c', 'exec "$@" 2>&1', 'bash'];
const READING_FLAG = /^--(?:format|plugin|encoding|strip-prefix)=/;
const FLAG = /^(?<name>--[a-z][a-z-]*)(?:(?:=| +)(?<value>.*))?$/;
const BAD_INPUT = 2;

const {
  TRPI_RUN: command = '',
  TRPI_WORKING_DIRECTORY: directory = '',
  TRPI_JUNIT: junit = '',
  TRPI_OPTIONS: options = '',
  ...env
} = process.env;
const cwd = resolve(directory);

/** The message never quotes an input, which could hold a workflow command. */
function refuse(message) {
  console.log(`::error title=trpi::${message}`);
  process.exit(BAD_INPUT);
}

function flagsOf(text) {
  return text.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    const { name, value } = FLAG.exec(line.trim())?.groups ?? refuse(`line ${index + 1} of 'options' is no --flag`);
    return value === undefined ? name : `${name}=${value}`;
  });
}

/** Gives the exit code. A cancelled job's signal is handed on, so that the reports are still written. */
async function run(flags, logPath) {
  const args = [TRPI, 'run', ...flags, '--', ...MERGED, ...SHELL, command];
  const child = spawn(process.execPath, args, { cwd, env, stdio: ['inherit', 'pipe', 'inherit'] });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  const log = createWriteStream(logPath);
  const logged = finished(log).catch((error) => console.error(`trpi: cannot keep the log: ${error.message}`));
  child.stdout.pipe(process.stdout);
  child.stdout.pipe(log, { end: false });
  const [status, signal] = await once(child, 'close');
  const code = status ?? 128 + constants.signals[signal];
  // The line with which GitHub will end the step's log tells `why` how the command ended.
  log.end(code === 0 ? '' : `\n##[error]Process completed with exit code ${code}.\n`);
  await logged;
  return code;
}

function why(...args) {
  const settings = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  return spawnSync(process.execPath, [TRPI, 'why', ...args], settings).stdout;
}

async function publish({ json, markdown, github }, logPath, reading) {
  const { verdict } = JSON.parse(why(json, '--to=json'));
  const lead = verdict === 'fail' ? `## Why it failed\n\n${why(logPath, ...reading, '--to=markdown')}\n` : '';
  appendFileSync(env.GITHUB_STEP_SUMMARY, lead + readFileSync(markdown, 'utf8'));
  appendFileSync(env.GITHUB_OUTPUT, `verdict=${verdict}\nreport=${json}\n`);
  // An annotation has to start its line, and the command may have left one open.
  console.log();
  await pipeline(createReadStream(github), process.stdout, { end: false });
}

if (command.trim() === '') refuse("the input 'run' is empty");
if (!existsSync(cwd) || !statSync(cwd).isDirectory()) refuse("the input 'working-directory' names no folder");
const given = flagsOf(options);
const reading = given.filter((flag) => READING_FLAG.test(flag));
// Annotations name a file from the repository's root, and a tool names it from where it runs.
const mapping = cwd === process.cwd() ? [] : [`--map-path=.=${relative('.', cwd)}`];

const folder = mkdtempSync(join(env.RUNNER_TEMP ?? tmpdir(), 'trpi-'));
const [log, json, markdown, github] = ['log', 'report.json', 'summary.md', 'annotations'].map((name) =>
  join(folder, name),
);
const files = { json, markdown, github, ...(junit && { junit: resolve(junit) }) };
const outputs = Object.entries(files).map(([kind, path]) => `--to=${kind}=${path}`);

process.exitCode = await run([`--name=${env.GITHUB_JOB ?? 'job'}`, ...given, ...mapping, ...outputs], log);
try {
  // Without a report, trpi has said what is wrong.
  if (existsSync(json)) await publish(files, log, reading);
} catch (error) {
  console.error(`trpi: cannot publish the report: ${error.message}`);
  process.exitCode ||= BAD_INPUT;
}
