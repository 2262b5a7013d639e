import type { ParserClass } from '../../src/parser/index.js';

export const BENCHMARKS: readonly ParserClass[] = [];
