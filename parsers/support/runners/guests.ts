import type { ParserClass } from '../../../src/api/index.js';

/**
 * Whether a build tool reads that format in the output of the programs that it runs. Compilers and linters are left to
 * the build's own result, which may tolerate their errors. An embedded Ant prints no result, and would seem cut short.
 */
export function isGuestOfBuild({ format, kind }: ParserClass): boolean {
  return (kind === 'test' || kind === 'benchmark') && format !== 'ant';
}
