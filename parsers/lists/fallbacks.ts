import type { ParserClass } from '../../src/parser/index.js';
import { DiagnosticsParser } from '../checkers/diagnostics/index.js';

export const FALLBACKS: readonly ParserClass[] = [DiagnosticsParser];
