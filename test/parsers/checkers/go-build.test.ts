import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

const ERRORS = fixture('go-build/build.log').text;
const RESULTS = 'ok  \texample.com/shop/till\t0.01s\nFAIL\texample.com/shop/shelf [build failed]\nFAIL\n';

test("errors that go test's results follow are go test's, in the report and in its events", async () => {
  const formats = new Set();
  const { runs } = await parseText(ERRORS + RESULTS, { onEvent: ({ format }) => formats.add(format) });
  expect(runs).toMatchObject([{ format: 'go-test', kind: 'test', verdict: 'fail', counts: { errors: 3 } }]);
  expect([...formats]).toEqual(['go-test']);
});

test("go vet's findings stay its own before a test run", async () => {
  const { runs } = await parseText(`${fixture('go-build/vet.log').text}ok  \texample.com/shop/till\t0.01s\n`);
  expect(runs.map(({ format, verdict }) => `${format} ${verdict}`)).toEqual(['go-build fail', 'go-test pass']);
});

test('an error that ends in a bracketed word is no issue of golangci-lint under a package', async () => {
  const { runs } = await parseText('# example.com/shop\n./shop.go:3:6: invalid recursive type (cycle)\n');
  expect(runs).toMatchObject([{ format: 'go-build', counts: { errors: 1 } }]);
});

test('more errors than can wait are all kept', async () => {
  const errors = Array.from({ length: 2500 }, (_, at) => `./shop.go:${at + 1}:6: undefined: weight\n`);
  const { counts } = await parseText(`# example.com/shop\n${errors.join('')}`);
  expect(counts.errors).toBe(2500);
});
