import type { ParserClass } from '../../src/parser/index.js';
import { EslintParser } from '../builds/eslint.js';
import { TscParser } from '../builds/tsc.js';

export const CHECKERS: readonly ParserClass[] = [EslintParser, TscParser];
