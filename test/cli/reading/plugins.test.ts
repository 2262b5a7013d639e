import { expect, test } from 'vitest';
import { folderWith, trpi } from '../../support/cli.js';

const BODY = `extends Parser {
  static format = 'door';
  static description = 'Door checks';
  static detect = /^doors:$/;
  parseLine(line) {
    if (line === 'jammed') throw new Error('cannot read that');
    if (line.startsWith('shut ')) this.addCase({ name: line.slice(5), status: 'passed' });
    if (line === 'done') return END_OF_RECORD;
  }
}`;

// No node_modules is near these, as when trpi is installed globally.
const PLUGINS = {
  'door.mjs': `import { Parser, END_OF_RECORD } from 'trpi'; export { Parser }; export class Door ${BODY}`,
  'door.js': `import { Parser, END_OF_RECORD } from 'trpi'; export default class ${BODY}`,
  'door.cjs': `const { Parser, END_OF_RECORD } = require('trpi'); module.exports = { Door: class ${BODY} };`,
  'none.mjs': 'export const answer = 42;',
  'faulty.mjs': "throw new Error('no licence');",
};

test.each(['door.mjs', 'door.js', 'door.cjs'])('%s takes part in detection', (plugin) => {
  const input = 'doors:\nshut front\ndone\n1..1\nok 1\n';
  const { stdout, stderr } = trpi(['--plugin', plugin, '-t', 'json'], { cwd: folderWith(PLUGINS), input });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).runs.map(({ format, counts }) => `${format} ${counts.passed}`)).toEqual([
    'door 1',
    'tap 1',
  ]);
});

test('a plug-in is among the formats', () => {
  expect(trpi(['formats', '--plugin', './door.mjs'], { cwd: folderWith(PLUGINS) }).stdout).toMatch(
    /^door +test +Door checks$/m,
  );
});

test('one that throws is reported with its name and the log line', () => {
  const input = 'doors:\nshut front\njammed\n';
  expect(trpi(['--plugin', 'door.mjs', '--check'], { cwd: folderWith(PLUGINS), input })).toMatchObject({
    status: 1,
    stderr: 'trpi: stdin: the door parser failed on line 3 ("jammed"): cannot read that\n',
  });
});

test.each([
  ['none.mjs', 'it exports no subclass of Parser'],
  ['faulty.mjs', 'no licence'],
  ['absent.mjs', 'there is no such file or package'],
])('%s is refused', (plugin, cause) => {
  const { status, stderr } = trpi(['--plugin', plugin], { cwd: folderWith(PLUGINS), input: '1..0\n' });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`plug-in ${plugin}: ${cause}`)]);
});

test('worker threads have the plug-in too', () => {
  const logs = Object.fromEntries(
    [1, 2, 3, 4].map((n) => [`logs/${n}.log`, `doors:\nshut ${n}\n${n === 3 ? 'jammed' : 'done'}\n`]),
  );
  const cwd = folderWith({ ...PLUGINS, ...logs });
  const [one, two] = ['1', '2'].map((jobs) => trpi(['logs', '--plugin', 'door.mjs', '--jobs', jobs], { cwd }));
  expect(one.stdout.match(/format="door"/g)).toHaveLength(4);
  expect([two.stdout, two.stderr]).toEqual([one.stdout, one.stderr]);
});

const GATE = { owner: 'gate', pattern: [{ regexp: '^gate (\\S+): (.*)', file: 1, message: 2 }] };
const MATCHERS = {
  'gate.json': JSON.stringify({ problemMatcher: [GATE] }),
  'bad.json': JSON.stringify({ problemMatcher: [{ ...GATE, pattern: [{ regexp: '[', message: 0 }] }] }),
  'gate.mjs': `import { checker } from 'trpi';
    export default checker({ format: 'gate', finding: /^gate (?<file>\\S+): (?<message>.*)/ });`,
};

test.each(['gate.json', 'gate.mjs'])('%s reads the same in worker threads', (plugin) => {
  const logs = Object.fromEntries([1, 2, 3, 4].map((n) => [`logs/${n}.log`, `gate ${n}.gate: stuck\n`]));
  const cwd = folderWith({ ...MATCHERS, ...logs });
  const [one, two] = ['1', '2'].map((jobs) =>
    trpi(['logs', '--plugin', plugin, '--jobs', jobs, '-t', 'json'], { cwd }),
  );
  expect(JSON.parse(one.stdout).runs.map((run) => `${run.format} ${run.diagnostics[0].location.file}`)).toEqual(
    [1, 2, 3, 4].map((n) => `gate ${n}.gate`),
  );
  expect([two.stdout, two.stderr]).toEqual([one.stdout, '']);
});

test("a problem matcher's owner is among the formats, and can be named", () => {
  const cwd = folderWith(MATCHERS);
  expect(trpi(['formats', '--plugin', 'gate.json'], { cwd }).stdout).toMatch(/^gate +lint +A .* of gate\.json$/m);
  const input = '1..1\nok 1\ngate a: stuck\n';
  const { stdout } = trpi(['--plugin', 'gate.json', '--format', 'gate', '-t', 'json'], { cwd, input });
  expect(JSON.parse(stdout).runs).toMatchObject([{ format: 'gate', verdict: 'fail' }]);
});

test('a bad pattern is named in one line', () => {
  const { status, stderr } = trpi(['--plugin', 'bad.json'], { cwd: folderWith(MATCHERS), input: '1..0\n' });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^trpi: plug-in bad.json: matcher 'gate', pattern 1: .+\n$/),
  ]);
});
