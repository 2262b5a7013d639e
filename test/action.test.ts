import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { folderWith, scratch, until } from './support/cli.js';
import { ROOT } from './support/fixtures.js';

const ACTION = readFileSync(join(ROOT, 'action.yml'), 'utf8');
const [BUILD, RUN] = [...ACTION.matchAll(/^ {6}run: (?:\|\n((?: {8}.*\n)+)|(.+))/gm)].map(
  ([, block, line]) => block ?? line,
);
const VARIABLES = [...ACTION.matchAll(/^ {8}(\w+): \$\{\{ inputs\.([\w-]+) \}\}$/gm)];
const defaultOf = (input) => new RegExp(`^ {2}${input}:\\n.*\\n {4}default: "?(.*?)"?$`, 'm').exec(ACTION)?.[1] ?? '';

const LOGS = {
  'green.tap': '1..1\nok 1 - opens\n',
  'red.tap': '1..2\nok 1 - opens\nnot ok 2 - shuts\n',
  'cart/build.log': 'src/a.c:3:9: error: no such name\n',
};

/** A step of action.yml, as the runner starts it. */
function job(inputs, script = RUN, action = ROOT) {
  const [cwd, temp] = [folderWith(LOGS), folderWith({ summary: '', output: '' })];
  const env = {
    PATH: process.env.PATH,
    RUNNER_TEMP: temp,
    GITHUB_ACTION_PATH: action,
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_OUTPUT: join(temp, 'output'),
    ...Object.fromEntries(VARIABLES.map(([, name, input]) => [name, inputs[input] ?? defaultOf(input)])),
  };
  const results = () => ({
    summary: readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8'),
    outputs: Object.fromEntries(
      readFileSync(env.GITHUB_OUTPUT, 'utf8')
        .split('\n')
        .filter(Boolean)
        .map((line) => line.split('=')),
    ),
    written: readdirSync(cwd, { recursive: true }).filter((name) => !(name in LOGS) && name !== 'cart'),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  });
  return { args: ['--noprofile', '--norc', '-eo', 'pipefail', '-c', script], options: { cwd, env }, results };
}

function act(...given) {
  const { args, options, results } = job(...given);
  return { ...spawnSync('bash', args, { ...options, encoding: 'utf8' }), ...results() };
}

test('a green command shows its output, and gives a summary, JUnit and the outputs', () => {
  const { status, stdout, summary, outputs, read } = act({ run: 'cat green.tap' });
  expect([status, outputs.verdict]).toEqual([0, 'pass']);
  expect(stdout).toContain(LOGS['green.tap']);
  expect(summary).toMatch(/^## ✅ Passed/);
  expect(read('trpi-junit.xml')).toContain('name="opens"');
  expect(JSON.parse(readFileSync(outputs.report, 'utf8')).counts.passed).toBe(1);
});

test('a failure keeps its exit code, is annotated, and leads the summary with its cause', () => {
  const { status, stdout, summary, outputs } = act({ run: 'cat red.tap\nprintf open\nexit 3' });
  expect([status, outputs.verdict]).toEqual([3, 'fail']);
  expect(stdout).toMatch(/^::error .*shuts/m);
  expect(summary).toMatch(/^## Why it failed\n.*3 \| not ok 2 - shuts\n.*## ❌ Failed/s);
});

test('what fails on stderr after green tests is the cause', () => {
  const { status, summary } = act({ run: 'cat green.tap; echo "curl: (7) Connection refused" >&2; exit 7' });
  expect(status).toBe(7);
  expect(summary).toMatch(/^## Why it failed\n\n#### network.*\| curl: \(7\) Connection refused\n.*## ❌ Failed/s);
});

test.each([
  ['the head of a pipe fails', { run: 'false | cat green.tap' }, 1],
  ['a failure is hidden by the exit code', { run: 'cat red.tap' }, 0],
  ['--check sees a hidden failure', { run: 'cat red.tap', options: '--check' }, 1],
  ['a flag has a value', { run: 'cat green.tap', options: '\n --min-tests 2\r\n--format=tap\n' }, 1],
  ['a flag is unknown', { run: 'cat green.tap', options: '--chequer' }, 2],
])('the exit code when %s', (_, inputs, status) => {
  expect(act(inputs).status).toBe(status);
});

test("annotations name files from the workspace's root", () => {
  const { stdout, written } = act({ run: 'cat build.log', 'working-directory': 'cart', junit: '' });
  expect(stdout).toContain('::error file=cart/src/a.c,line=3');
  expect(written).toEqual([]);
});

test('a cancelled job still gets its reports, and no pass', async () => {
  const { args, options, results } = job({ run: 'cat green.tap; exec sleep 60' });
  const child = spawn('bash', args, options);
  onTestFinished(() => child.kill());
  let printed = '';
  child.stdout.on('data', (text) => {
    printed += text;
  });
  await until(() => expect(printed).toContain('opens'));
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(results()).toMatchObject({ outputs: { verdict: 'fail' }, written: ['trpi-junit.xml'] });
});

describe('inputs are data', () => {
  test('no script holds an expression', () => {
    expect(ACTION.match(/^ {6}run:/gm)).toHaveLength(2);
    expect(BUILD + RUN).not.toContain('${{');
  });

  test.each(['$(touch made)', '`touch made`', '"; touch made; "', "'; touch made; '", '--help', 'a=b *'])(
    '%s',
    (text) => {
      const { status, outputs, written } = act({ run: 'cat green.tap', junit: text, options: `--name ${text}` });
      expect([status, written]).toEqual([0, [text]]);
      expect(JSON.parse(readFileSync(outputs.report, 'utf8')).component.name).toBe(text);
    },
  );

  test.each([
    { run: ' ' },
    { 'working-directory': '$(touch made)\n::warning::forged' },
    { 'working-directory': 'green.tap' },
    { options: '--check\ntouch\nmade' },
    { options: '--\n::warning::forged' },
  ])('%j is refused in one line, and nothing runs', (inputs) => {
    const { status, stdout, written } = act({ run: 'touch ran', ...inputs });
    expect([status, written]).toEqual([2, []]);
    expect(stdout).toMatch(/^::error title=trpi::[^:\n]+\n$/);
  });

  test('a command that looks like a flag is a command', () => {
    expect(act({ run: '--version' }).status).toBe(127);
  });
});

test('a checkout that has no build gets one', () => {
  const action = scratch();
  for (const name of ['bin', 'parsers', 'schema', 'scripts', 'src', 'package.json', 'tsconfig.json']) {
    cpSync(join(ROOT, name), join(action, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(action, 'node_modules'));
  expect(act({}, BUILD, action).status).toBe(0);
  expect(existsSync(join(action, 'dist/cli.cache'))).toBe(true);
  expect(act({ run: 'cat green.tap' }, RUN, action).outputs.verdict).toBe('pass');
});

// Debian has no actionlint, so a CI machine without micromamba lacks it too.
describe.skipIf(spawnSync('actionlint', ['--version']).error)('actionlint', () => {
  const recipe = /^```yaml\n(steps:\n[^`]*OWNER[^`]*)```/m.exec(readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8'))[1];

  function lint(steps) {
    const workflow = `on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n${steps.replace(/^(?=.)/gm, '    ')}`;
    const cwd = folderWith({ '.git/HEAD': '', '.github/workflows/test.yml': workflow, 'action.yml': ACTION });
    return spawnSync('actionlint', ['-oneline'], { cwd, encoding: 'utf8' });
  }
  const local = recipe.replace('OWNER/trpi@REF', './');

  test('accepts the recipe', () => {
    expect(lint(local)).toMatchObject({ status: 0, stdout: '' });
  });

  test('reads the action, and so knows an input that it lacks', () => {
    expect(lint(local.replace('options:', 'flags:')).stdout).toContain('input "flags" is not defined');
  });
});
