import type { ParserClass } from '../../src/parser/index.js';
import { PreCommitParser } from '../checkers/pre-commit.js';
import { SanitizerParser } from '../checkers/sanitizer.js';
import { ValgrindParser } from '../checkers/valgrind.js';

/** Tools whose output holds, or is mixed with, that of others. */
export const HOSTS: readonly ParserClass[] = [PreCommitParser, SanitizerParser, ValgrindParser];
