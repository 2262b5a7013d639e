import type { ParserClass } from '../../src/api/index.js';
import { CthonParser } from '../tests/cthon.js';
import { LhcsParser } from '../tests/lhcs.js';
import { LtpParser } from '../tests/ltp/index.js';
import { NewpynfsParser } from '../tests/newpynfs.js';
import { WebtestParser } from '../tests/webtest.js';
import { XfstestsParser } from '../tests/xfstests.js';

/** Suites that test a kernel, a file system or a server. */
export const SYSTEM_SUITES: readonly ParserClass[] = [
  LtpParser,
  XfstestsParser,
  NewpynfsParser,
  CthonParser,
  LhcsParser,
  WebtestParser,
];
