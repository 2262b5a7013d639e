import type { ParserClass } from '../../src/api/index.js';
import { ActionlintParser } from '../checkers/actionlint.js';
import { BiomeParser } from '../checkers/biome.js';
import { BlackParser } from '../checkers/black.js';
import { CheckstyleParser } from '../checkers/checkstyle.js';
import { ClangTidyParser } from '../checkers/clang-tidy.js';
import { CppcheckParser } from '../checkers/cppcheck.js';
import { DiagnosticsParser } from '../checkers/diagnostics/index.js';
import { EslintParser } from '../checkers/eslint.js';
import { Flake8Parser } from '../checkers/flake8.js';
import { GoBuildParser } from '../checkers/go-build.js';
import { GolangciLintParser } from '../checkers/golangci-lint.js';
import { HadolintParser } from '../checkers/hadolint.js';
import { MarkdownlintParser } from '../checkers/markdownlint.js';
import { MypyParser } from '../checkers/mypy.js';
import { OxlintParser } from '../checkers/oxlint.js';
import { PreCommitParser } from '../checkers/pre-commit.js';
import { PrettierParser } from '../checkers/prettier.js';
import { PylintParser } from '../checkers/pylint.js';
import { PyrightParser } from '../checkers/pyright.js';
import { RubocopParser } from '../checkers/rubocop.js';
import { RuffParser } from '../checkers/ruff.js';
import { SanitizerParser } from '../checkers/sanitizer.js';
import { ShellcheckParser } from '../checkers/shellcheck.js';
import { SphinxParser } from '../checkers/sphinx.js';
import { StylelintParser } from '../checkers/stylelint.js';
import { ValgrindParser } from '../checkers/valgrind.js';
import { YamllintParser } from '../checkers/yamllint.js';

/** Of two that share a shape, the stricter comes first: Ruff before Flake8, yamllint before ESLint before Oxlint. */
export const CHECKERS: readonly ParserClass[] = [
  PreCommitParser,
  SanitizerParser,
  ValgrindParser,
  RuffParser,
  Flake8Parser,
  PylintParser,
  MypyParser,
  PyrightParser,
  BlackParser,
  ShellcheckParser,
  YamllintParser,
  MarkdownlintParser,
  ActionlintParser,
  HadolintParser,
  SphinxParser,
  EslintParser,
  StylelintParser,
  BiomeParser,
  OxlintParser,
  PrettierParser,
  RubocopParser,
  GoBuildParser,
  GolangciLintParser,
  ClangTidyParser,
  CppcheckParser,
  CheckstyleParser,
  DiagnosticsParser,
];
