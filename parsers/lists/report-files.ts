import type { ParserClass } from '../../src/parser/index.js';
import { CoberturaParser } from '../reports/coverage/cobertura.js';
import { LcovParser } from '../reports/coverage/lcov.js';
import { NunitParser } from '../reports/dotnet/nunit.js';
import { TrxParser } from '../reports/dotnet/trx.js';
import { XunitParser } from '../reports/dotnet/xunit.js';
import { CheckstyleXmlParser } from '../reports/findings/checkstyle-xml.js';
import { CodeclimateParser } from '../reports/findings/codeclimate.js';
import { SarifParser } from '../reports/findings/sarif.js';

export const REPORT_FILES: readonly ParserClass[] = [
  TrxParser,
  NunitParser,
  XunitParser,
  SarifParser,
  CheckstyleXmlParser,
  CodeclimateParser,
  LcovParser,
  CoberturaParser,
];
