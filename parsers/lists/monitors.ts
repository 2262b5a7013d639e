import type { ParserClass } from '../../src/api/index.js';
import { ApacheErrorLogParser } from '../system/apache-error-log.js';
import { IostatParser } from '../system/iostat.js';
import { MpstatParser } from '../system/mpstat.js';
import { OprofileParser } from '../system/oprofile.js';
import { PgOptionsParser } from '../system/pg-options.js';
import { ReadprofileParser } from '../system/readprofile.js';
import { SarParser } from '../system/sar.js';
import { SysctlParser } from '../system/sysctl.js';
import { VmstatParser } from '../system/vmstat.js';

/** Monitors, profiles and settings. sar's signature also matches mpstat's headers. */
export const MONITORS: readonly ParserClass[] = [
  ApacheErrorLogParser,
  VmstatParser,
  IostatParser,
  MpstatParser,
  SarParser,
  SysctlParser,
  PgOptionsParser,
  OprofileParser,
  ReadprofileParser,
];
