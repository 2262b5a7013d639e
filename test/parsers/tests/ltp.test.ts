import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { lines } from '../../support/outcomes.js';

test('kirk fails when the command that it ran has', async () => {
  const log = lines('Connecting to SUT: host', 'dup04', 'Exit code: 1', 'Disconnecting from SUT: host');
  expect((await parseText(log)).verdict).toBe('fail');
});
