import type { ParserClass } from '../../src/parser/index.js';

export const REPORT_FILES: readonly ParserClass[] = [];
