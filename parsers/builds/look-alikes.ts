import { ClangTidyParser } from '../checkers/clang-tidy.js';
import { CppcheckParser } from '../checkers/cppcheck.js';
import { ShellcheckParser } from '../checkers/shellcheck.js';

const SIGNATURES = [ShellcheckParser, ClangTidyParser, CppcheckParser].flatMap(({ detect }) => detect ?? []);

/** These checkers print gcc's shape, and end it with a rule of their own in brackets. */
export function isCheckersLine(line: string): boolean {
  return line.endsWith(']') && SIGNATURES.some((one) => one.test(line));
}
