import { unknownName } from '../suggest.js';
import type { Exporter } from './exporter.js';
import { codeclimate } from './kinds/codeclimate.js';
import { csv } from './kinds/csv.js';
import { ctrf } from './kinds/ctrf.js';
import { github } from './kinds/github.js';
import { html } from './kinds/html/index.js';
import { json } from './kinds/json.js';
import { junit } from './kinds/junit/index.js';
import { markdown } from './kinds/markdown.js';
import { ndjson } from './kinds/ndjson.js';
import { sarif } from './kinds/sarif.js';
import { summary } from './kinds/summary.js';
import { testresultXml } from './kinds/testresult-xml.js';
import { trpi, trpiStrict } from './kinds/trpi/index.js';
import { webtestXml } from './kinds/webtest-xml.js';

interface Output {
  write: Exporter;
  /** Endings of file names that mean this kind. The longest that fits wins. */
  extensions: readonly string[];
}

const OUTPUTS = {
  trpi: { write: trpi, extensions: ['.trpi', '.xml'] },
  'trpi-strict': { write: trpiStrict, extensions: [] },
  summary: { write: summary, extensions: ['.txt'] },
  json: { write: json, extensions: ['.json'] },
  ndjson: { write: ndjson, extensions: ['.ndjson', '.jsonl'] },
  junit: { write: junit, extensions: ['junit.xml', '.junit'] },
  ctrf: { write: ctrf, extensions: ['ctrf.json', 'ctrf-report.json'] },
  'webtest-xml': { write: webtestXml, extensions: ['webtest.xml'] },
  'testresult-xml': { write: testresultXml, extensions: ['testresult.xml'] },
  html: { write: html, extensions: ['.html', '.htm'] },
  markdown: { write: markdown, extensions: ['.md', '.markdown'] },
  csv: { write: csv, extensions: ['.csv'] },
  sarif: { write: sarif, extensions: ['.sarif', '.sarif.json'] },
  github: { write: github, extensions: [] },
  codeclimate: { write: codeclimate, extensions: ['codeclimate.json', 'code-quality-report.json'] },
} satisfies Record<string, Output>;

export type OutputKind = keyof typeof OUTPUTS;

export const OUTPUT_KINDS = Object.keys(OUTPUTS) as OutputKind[];

export function toOutputKind(name: string): OutputKind {
  if (Object.hasOwn(OUTPUTS, name)) return name as OutputKind;
  throw unknownName('output kind', name, OUTPUT_KINDS, `use one of ${OUTPUT_KINDS.join(', ')}`);
}

export function exporterOf(kind: string): Exporter {
  return OUTPUTS[toOutputKind(kind)].write;
}

export function kindOfPath(path: string): OutputKind | undefined {
  const name = path.toLowerCase();
  const fitting = OUTPUT_KINDS.flatMap((kind) =>
    OUTPUTS[kind].extensions.filter((ending: string) => name.endsWith(ending)).map((ending) => ({ kind, ending })),
  );
  return fitting.sort((a, b) => b.ending.length - a.ending.length)[0]?.kind;
}
