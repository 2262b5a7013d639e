/** The lines that MSBuild and `dotnet test` know each other by. */
import { EXECUTION } from './vstest-words.js';

/** A parallel build puts the project's number before its lines. */
const NODE = String.raw`\s{0,16}(?:\d{1,5}(?::\d{1,5})?>\s{0,8})?`;
const ORIGIN = String.raw`(?<origin>(?:[A-Za-z]:)?[^\s:\[][^:]{0,1000}?)`;
const POSITION = String.raw`\((?<line>\d{1,9})(?:-\d{1,9})?(?:,(?<column>\d{1,9})(?:-\d{1,9}|,\d{1,9},\d{1,9})?)?\)`;
const CODE = String.raw`(?<code>[A-Za-z][\w-]{0,40})`;
/** gcc's `file: error: text` has no position in brackets, no code, and no space before a colon. */
const NOT_GCC = String.raw`(?= :|: (?:fatal )?(?:error|warning) (?:[A-Z]{1,12}\d{1,6} ?)?:)`;
/** tsc prints the same shape, without a project. */
const NOT_TSC = String.raw`(?! TS\d{4,5}: (?!.{0,2000}proj\]$))`;

/** Tried on every line of a log, so it first looks for the colon that most lines lack. */
export const DIAGNOSTIC = new RegExp(
  String.raw`^(?=[^:]*:)${NODE}(?:${ORIGIN}(?:${POSITION}|${NOT_GCC}) ?: {1,2}(?:fatal |[Cc]ommand line |catastrophic )?|(?=\w{5,7} (?:CS|BC|FS|MSB|NU|NETSDK)\d{4}:))(?<severity>error|warning)${NOT_TSC}(?: ${CODE})? ?:(?= |$)`,
);
export const NOTE = new RegExp(`^${NODE}${ORIGIN}${POSITION} ?: (?:note|message) ?: `);

export const BANNER =
  /^(?:MSBuild version |Microsoft \(R\) Build Engine [Vv]ersion |XBuild Engine Version )(?<version>\d{1,3}(?:\.\d{1,6}){1,3})/;
export const RESTORING = /^ {0,2}(?:Determining projects to restore\.\.\.$|Restore complete \(\d)/;
export const STARTED = /^Build started (?:at )?\d.{3,40}\.$/;

export const PROJECT_FAILED = /^ {0,8}(?:\d{1,5}>)?Done [Bb]uilding [Pp]roject .{1,2000}-- FAILED\.?$/;
export const RESULT = /^Build (?:succeeded|FAILED)\.$/;
/** The terminal logger's. */
export const SHORT_RESULT =
  /^(?:Build|Restore(?= failed)) (?<word>succeeded|failed) (?:with [\w() ]{1,60} )?in (?<time>[\d.,]{1,12}s)$/;
export const STUDIO_RESULT =
  /^={10} (?:Build|Rebuild All): \d{1,9} succeeded(?: or up-to-date)?, (?<failed>\d{1,9}) failed/;

// In each language that MSBuild ships.
export const WARNING_COUNT =
  /^\s{2,8}(?:\d{1,9} (?:Warning\(s\)|Warnung\(en\)|Avertissement\(s\)|Advertencia\(s\)|Aviso\(s\)|Uyarı|upozornění|个警告|個警告|個の警告)|(?:Avvisi|Ostrzeżenia|Предупреждений): \d{1,9}|경고 \d{1,9}개)$/;
export const ERROR_COUNT =
  /^\s{2,8}(?:\d{1,9} (?:Error\(s\)|Fehler|Erreur\(s\)|Errores|Erro\(s\)|Hata|个错误|個錯誤|エラー)|(?:Errori|Liczba błędów|Počet chyb|Ошибок): \d{1,9}|오류 \d{1,9}개)$/;
export const ELAPSED = /^Time Elapsed (?<time>\d\d:\d\d:\d\d(?:\.\d{1,9})?)$/;

/** A test assembly begins, under VSTest or the Microsoft Testing Platform. */
export const ASSEMBLY =
  /^ {0,2}(?:Test run for |Running tests from |Run tests: '|Testovací běh pro |Testlauf für "|Serie de pruebas para |Série de tests pour |Esecuzione dei test per |Przebieg testu dla: |Execução de teste para |Тестовый запуск для )(?<path>\S.{0,1000}?\.(?:dll|exe))/;
/** The same in Chinese, Japanese, Korean and Turkish. */
export const ASSEMBLY_FIRST =
  /^ {0,2}(?<path>(?:\/|[A-Z]:\\).{0,1000}?\.(?:dll|exe))(?: 的測試回合)? ?\(\.NET\w{1,12},Version=/;
/** What shows that a build has come to its tests. */
export const TESTS_BEGIN = [
  ASSEMBLY,
  ASSEMBLY_FIRST,
  new RegExp(`^ {0,2}${EXECUTION}`),
  /^ {0,2}(?:A total of \d{1,9} test files matched|\[xUnit\.net \d\d:|NUnit Adapter \d)/,
  /^ {2}\S{1,300} test(?: \S{1,40})? (?:succeeded|failed)(?: with [\w() ]{1,60})? \([\d.,]{1,12}s\)/,
];
