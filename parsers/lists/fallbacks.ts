import type { ParserClass } from '../../src/parser/index.js';

export const FALLBACKS: readonly ParserClass[] = [];
