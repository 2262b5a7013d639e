// A conversion with nothing around it: it splits the lines of one of make-logs.js's logs, takes their shape on trust,
// and writes the smallest correct output. It detects, cleans and checks nothing, and keeps no failure's text.
// Usage: node bench/floor.js DIR/tap.log|DIR/go-json.log|DIR/vmstat.log
import { openSync, readSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const POINT = /^(not )?ok \d+ - /;
const RESULT = /^\{"Time":"[^"]*","Action":"(pass|fail)","Package":"([^"]*)","Test":"([^"]*)","Elapsed":([\d.]+)/;
const JUNIT = { head: '<testsuite>\n', tail: '</testsuite>\n' };

const escaped = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const testcase = (name, rest, hasFailed) =>
  `<testcase name="${escaped(name)}"${rest}${hasFailed ? '><failure/></testcase>' : '/>'}\n`;

const conversions = {
  'tap.log': {
    ...JUNIT,
    convert(line) {
      const point = POINT.exec(line);
      return point ? testcase(line.slice(point[0].length), '', point[1]) : '';
    },
  },
  'go-json.log': {
    ...JUNIT,
    convert(line) {
      const result = RESULT.exec(line);
      return result ? testcase(result[3], ` classname="${result[2]}" time="${result[4]}"`, result[1] === 'fail') : '';
    },
  },
  'vmstat.log': {
    head: '[',
    tail: ']\n',
    convert: (line, number) => (number <= 2 ? '' : `${number > 3 ? ',' : ''}[${line.trim().replace(/ +/g, ',')}]\n`),
  },
};

const [path = ''] = process.argv.slice(2);
if (!Object.hasOwn(conversions, basename(path))) throw new Error(`name one of ${Object.keys(conversions).join(', ')}`);
const { head, tail, convert } = conversions[basename(path)];

const file = openSync(path);
const chunk = Buffer.allocUnsafe(1 << 16);
let open = '';
let number = 0;
writeFileSync(1, head);
for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) {
  const lines = (open + chunk.toString('latin1', 0, size)).split('\n');
  open = lines.pop();
  let text = '';
  for (const line of lines) text += convert(line, ++number);
  writeFileSync(1, text);
}
writeFileSync(1, tail);
