import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { render } from '../../src/index.js';
import { FIXTURES } from '../support/fixtures.js';

/** How each output shows that a report is no pass. */
const ALARMS = {
  markdown: /^### Failures$/m,
  github: /^::error /m,
  sarif: /"level":"error"/,
  codeclimate: /"severity":"(?:critical|blocker)"/,
  csv: /^[^,]*,[^,]*,(?:fail|incomplete),/m,
  html: /<section id="failures"><h2>Causes<\/h2>\n<div class="card"><(?!\/)/,
};

test.each(Object.entries(ALARMS))('%s raises an alarm for just the fixtures that are no pass', (kind, alarm) => {
  const wrong = FIXTURES.filter(({ golden }) => {
    const report = JSON.parse(readFileSync(golden, 'utf8'));
    return alarm.test(render(report, kind)) === (report.verdict === 'pass');
  });
  expect(wrong.map(({ id }) => id)).toEqual([]);
});
