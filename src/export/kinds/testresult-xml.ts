/** A `TestResult` document: one result for the whole report, its facts as parameter groups, and its images. */
import { isFailure } from '../../model/counts.js';
import type { Attachment, ReportView, RunView } from '../../model/types.js';
import { standIns } from '../problems/stand-ins.js';
import { attributes, element, xmlDocument } from '../syntax/xml.js';
import { describeCounts, titleOf } from '../words/describe.js';

const NAMESPACE = 'http://test.com/automate';
const IMAGE_FILE = /\.(?:png|jpe?g|gif|svg|webp|bmp|tiff?)$/i;

type Parameter = readonly [key: string, value: string | number];

/** One without a path came from such a document. */
const isImage = ({ path }: Attachment): boolean => path === undefined || IMAGE_FILE.test(path);

function* group(id: string, parameters: Iterable<Parameter>): Generator<string> {
  let isOpen = false;
  for (const [key, value] of parameters) {
    if (!isOpen) yield `    <ParameterGroup${attributes({ ID: id })}>\n`;
    isOpen = true;
    yield `      ${element('Parameter', { key }, String(value))}\n`;
  }
  if (isOpen) yield '    </ParameterGroup>\n';
}

function* failures(run: RunView): Generator<Parameter> {
  for (const one of run.cases) if (isFailure(one.status)) yield [titleOf(one), one.message ?? one.status];
  for (const one of standIns(run)) yield [one.name, one.message ?? one.status];
}

/** The groups of a document of this kind, which its reader keeps as a table. */
function* storedGroups({ format, tables }: RunView): Generator<string> {
  if (format !== 'testresult-xml') return;
  const byId = new Map<string, Parameter[]>();
  for (const [id, key, value] of tables[0]?.rows ?? []) {
    const parameters = byId.get(String(id)) ?? [];
    parameters.push([String(key), value ?? '']);
    byId.set(String(id), parameters);
  }
  for (const [id, parameters] of byId) yield* group(id, parameters);
}

function* body({ component, verdict, counts, runs }: ReportView): Generator<string> {
  yield '  <Parameters>\n';
  yield* group('Report', Object.entries({ verdict, ...counts }));
  yield* group('Component', Object.entries(component));
  for (const [index, run] of runs.entries()) {
    const id = `Run${index + 1}`;
    yield* group(id, Object.entries({ format: run.format, log: run.source.name, verdict: run.verdict, ...run.counts }));
    yield* group(`${id}Properties`, Object.entries(run.properties));
    yield* group(`${id}Failures`, failures(run));
    yield* storedGroups(run);
  }
  yield '  </Parameters>\n  <Images>\n';
  for (const { name, description, path } of runs.flatMap((run) => run.attachments ?? []).filter(isImage)) {
    yield `    ${element('Image', { key: name }, description ?? path)}\n`;
  }
  yield '  </Images>\n';
}

/** An incomplete report is a `Fail` too: whoever looks only for that word must not take it for a pass. */
export function testresultXml(report: ReportView): Iterable<string> {
  const { verdict, counts, runs } = report;
  const comments = [
    verdict === 'incomplete' && 'Incomplete',
    describeCounts(counts),
    ...runs.flatMap((run) => run.notes),
  ];
  const leading = [
    ['Result', verdict === 'pass' ? 'Pass' : 'Fail'],
    ['Comments', [...new Set(comments)].filter(Boolean).join('\n')],
  ] as const;
  return xmlDocument({ root: 'TestResult', attributes: { xmlns: NAMESPACE }, leading }, body(report));
}
