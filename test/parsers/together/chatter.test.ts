import { expect, test } from 'vitest';
import { GREEN, outline, read } from '../../support/jobs.js';

test.each([
  [['Started', '.....', 'waited 3 seconds']],
  [['Checking formatting...', 'all is well']],
  [['asset logo.png 12 KiB copied']],
  [['cart.go:12:3: // TODO round the total']],
  [["warning: fast/sum.pyx:3:9: local variable 'a' referenced before assignment"]],
  [['[warn] src/Cart.scala:3:9: method total is deprecated']],
])("a passing job's %j starts no run", async (chatter) => {
  expect(outline(await read(chatter, GREEN))).toEqual(['tap pass']);
});

test("RuboCop's first line does not hide the tests that follow", async () => {
  expect((await read('Inspecting 3 files', GREEN)).counts.passed).toBe(2);
});
