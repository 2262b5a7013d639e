import type { ParserClass } from '../../src/parser/index.js';

export const COMPILED_RUNNERS: readonly ParserClass[] = [];
