/**
 * trpi's own JSON report, with its keys in any order.
 *
 *     { "schemaVersion": 1, "component": {…}, "verdict": "fail", "counts": {…},
 *       "runs": [{ "format": "tap", …, "cases": […], "diagnostics": […], "tables": […] }] }
 */
import type { Cell, Column, TableWriter } from '../../src/api/index.js';
import { type Container, JsonWalker } from '../support/document/json-walker.js';
import { DocumentParser, type Walker } from '../support/document/parser.js';
import { isText, shaped, wrongShape } from '../support/document/shape.js';
import { StoredReport } from './stored/report.js';
import { isCase, isColumns, isDiagnostic, isRow } from './stored/shapes.js';

const REPORT_KEY = '"(?:schemaVersion|component|verdict|counts|runs)"';
const RUN_KEY =
  '"(?:format|kind|source|lines|type|verdict|complete|counts|durationMs|notes|properties|attachments|cases|diagnostics|tables)"';
/** Whichever key comes first, with enough of what follows to tell it from other JSON. */
const FIRST_MEMBERS = [
  String.raw`"schemaVersion"\s*:\s*(?:\d+|"[^"]*")\s*,\s*${REPORT_KEY}`,
  String.raw`"verdict"\s*:\s*"\w+"\s*,\s*${REPORT_KEY}`,
  String.raw`"(?:component|counts)"\s*:\s*\{(?:[^"{}]|"(?:[^"\\]|\\.)*")*\}\s*,\s*${REPORT_KEY}`,
  String.raw`"runs"\s*:\s*\[\s*\{\s*${RUN_KEY}`,
];

const LISTS_OF_A_RUN = ['cases', 'diagnostics', 'tables'];

/** An array of objects that are each stepped into. */
function objects(what: string, read: () => Container): Container {
  return {
    object: read,
    value(value) {
      throw wrongShape(what, value);
    },
  };
}

export class JsonParser extends DocumentParser {
  static override format = 'json';
  static override description = "trpi's own JSON report";
  static override document = new RegExp(String.raw`^\s*\{\s*(?:${FIRST_MEMBERS.join('|')})`);

  protected readonly walker: Walker = new JsonWalker(() => this.#report(), this);

  #report(): Container {
    this.beginDocument();
    const report = new StoredReport(this);
    return {
      array: (key) => (key === 'runs' ? objects('a run', () => this.#run(report)) : undefined),
      value: (value, key) => report.setField(key, value),
      end: (whole) => report.end(whole),
    };
  }

  #run(report: StoredReport): Container {
    report.beginRun();
    return {
      array: (key) => {
        if (key === 'cases') return { value: (one) => this.addCase(shaped(one, isCase, 'a case')) };
        if (key === 'tables') return objects('a table', () => this.#table());
        if (key !== 'diagnostics') return undefined;
        return { value: (one) => this.addDiagnostic(shaped(one, isDiagnostic, 'a diagnostic')) };
      },
      value(value, key) {
        if (LISTS_OF_A_RUN.includes(key)) throw wrongShape(`a run's list of ${key}`, value);
        report.setRunField(key, value);
      },
      end: (whole) => report.endRun(whole),
    };
  }

  #table(): Container {
    let name: string | undefined;
    let columns: Column[] | undefined;
    let table: TableWriter | undefined;
    /** Rows wait in memory only if the keys were put in an order that has them first. */
    const early: Cell[][] = [];
    const addRow = (value: unknown): void => {
      const row = shaped(value, isRow, 'a row');
      if (table) table.addRow(row);
      else early.push(row);
    };
    return {
      array: (key) => (key === 'rows' ? { value: addRow } : undefined),
      value: (value, key) => {
        if (key === 'name') name = shaped(value, isText, "a table's name");
        else if (key === 'columns') columns = shaped(value, isColumns, "a table's list of columns");
        else if (key === 'rows') throw wrongShape("a table's list of rows", value);
        if (name !== undefined && columns) table ??= this.addTable(name, columns, early.splice(0));
      },
      end: (whole) => {
        if (whole && !table) this.flaw('a table lacks its name or its columns');
      },
    };
  }
}
