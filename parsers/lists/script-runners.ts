import type { ParserClass } from '../../src/parser/index.js';

export const SCRIPT_RUNNERS: readonly ParserClass[] = [];
