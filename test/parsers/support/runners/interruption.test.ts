import { describe, expect, test } from 'vitest';
import { parseText } from '../../../../src/index.js';
import { log, outcomes, RUNNERS } from '../../../support/runner-logs.js';

describe.each(RUNNERS)('%s', (format) => {
  const killed = `${log(format, 'killed')}\nKilled\n$ make check\n`;

  test('killed and started again is two runs', async () => {
    expect(await outcomes(killed, log(format, 'killed'))).toEqual([`${format} incomplete`, `${format} incomplete`]);
  });

  test('killed does not pass by the totals of a later run', async () => {
    expect((await parseText(killed + log(format, 'green'))).verdict).toBe('incomplete');
  });

  test('killed leaves the next command to its own tool', async () => {
    expect(await outcomes(killed, log('tsc', 'plain'))).toEqual([`${format} incomplete`, 'tsc fail']);
  });

  test('killed within a script leaves the next command to its own tool', async () => {
    const inScript = `${log(format, 'killed')}\nci.sh: line 4:  3616 Killed                  ./check\n`;
    expect(await outcomes(inScript, log('tsc', 'plain'))).toEqual([`${format} incomplete`, 'tsc fail']);
  });
});
