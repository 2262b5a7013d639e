import type { ParserClass } from '../../src/parser/index.js';

export const JS_RUNNERS: readonly ParserClass[] = [];
