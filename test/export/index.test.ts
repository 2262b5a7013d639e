import { expect, test } from 'vitest';
import { kindOfPath } from '../../src/export/index.js';

test.each([
  ['junit.xml', 'junit'],
  ['out/unit.junit.xml', 'junit'],
  ['unit.xml', 'trpi'],
  ['ctrf-report.json', 'ctrf'],
  ['gl-code-quality-report.json', 'codeclimate'],
  ['all.ndjson', 'ndjson'],
])('the file %s means %s', (path, kind) => expect(kindOfPath(path)).toBe(kind));
