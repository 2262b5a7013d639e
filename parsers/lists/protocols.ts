import type { ParserClass } from '../../src/api/index.js';
import { TapParser } from '../tests/tap.js';
import { TeamcityParser } from '../tests/teamcity/index.js';

/** What runners of any language can print. */
export const PROTOCOLS: readonly ParserClass[] = [TeamcityParser, TapParser];
