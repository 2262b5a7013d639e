import type { ParserClass } from '../../src/api/index.js';
import { CoberturaParser } from '../reports/coverage/cobertura.js';
import { LcovParser } from '../reports/coverage/lcov.js';
import { CtrfParser } from '../reports/ctrf.js';
import { NunitParser } from '../reports/dotnet/nunit.js';
import { TrxParser } from '../reports/dotnet/trx.js';
import { XunitParser } from '../reports/dotnet/xunit.js';
import { CheckstyleXmlParser } from '../reports/findings/checkstyle-xml.js';
import { CodeclimateParser } from '../reports/findings/codeclimate.js';
import { SarifParser } from '../reports/findings/sarif.js';
import { JsonParser } from '../reports/json.js';
import { JunitParser } from '../reports/junit/index.js';
import { NdjsonParser } from '../reports/ndjson/index.js';
import { TestResultParser } from '../reports/testresult-xml.js';
import { TrpiParser } from '../reports/trpi/index.js';
import { WebtestXmlParser } from '../reports/webtest-xml.js';

/** Files that a tool writes for other tools. trpi's own come first. */
export const REPORTS: readonly ParserClass[] = [
  TrpiParser,
  JsonParser,
  NdjsonParser,
  JunitParser,
  CtrfParser,
  WebtestXmlParser,
  TestResultParser,
  TrxParser,
  NunitParser,
  XunitParser,
  SarifParser,
  CheckstyleXmlParser,
  CodeclimateParser,
  LcovParser,
  CoberturaParser,
];
