import type { ParserClass } from '../../src/parser/index.js';

export const HOSTS: readonly ParserClass[] = [];
