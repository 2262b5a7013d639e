import { test } from 'vitest';
import { parseStream, parseText } from '../../../../src/index.js';
import { expectIncomplete, repeated } from '../../../support/documents.js';

const start = '{"schemaVersion":1,"runs":[{"notes":';

test('stops at endless nesting', () => expectIncomplete(parseText(start + '['.repeat(5000)), /nest more than 256/));

test('stops at an endless value', () =>
  expectIncomplete(parseStream(repeated(`${start}"`, 'x'.repeat(1 << 20), 17, '')), /a value is longer than/));

test.each(['[] []', '[],}', '[nul]', ']', '[],"cases" []'])('stops at the bad syntax of %s', (rest) =>
  expectIncomplete(parseText(start + rest), /cannot be read/),
);
