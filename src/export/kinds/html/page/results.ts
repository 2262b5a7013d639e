/** The lists of tests and of diagnostics. */
import { type Case, type Diagnostic, STATUSES } from '../../../../model/types.js';
import { describeDuration, titleOf } from '../../../words/describe.js';
import { reasonOf, whereOf } from '../../../words/wording.js';
import { entry } from '../entry.js';
import { amount, type Markup, markup } from '../markup.js';
import { find, type InRun, readItems } from './dom.js';
import { showFinder } from './finder.js';

function caseEntry({ item, run }: InRun<Case>): Markup {
  const { status, rawStatus, retries, durationMs } = item;
  return entry({
    level: status,
    title: titleOf(item),
    remark: [rawStatus, retries && `retried ${amount(retries, 'time')}`].filter(Boolean).join(', '),
    aside: durationMs === undefined ? undefined : describeDuration(durationMs),
    where: whereOf(item, run),
    details: reasonOf(item),
  });
}

export function showCases(section: HTMLElement): void {
  showFinder(find(section, '.view'), {
    noun: 'test',
    items: readItems<Case>(section),
    textOf: ({ item, run }) => [titleOf(item), item.rawStatus, item.message, item.location?.file, run].join('\n'),
    levels: { all: STATUSES, of: ({ item }) => item.status },
    write: (shown) => markup`<div class="card">${shown.map(caseEntry)}</div>`,
  });
}

function diagnosticEntry({ item, run }: InRun<Diagnostic>): Markup {
  const { severity, message, code, details, location } = item;
  const aside = location?.line === undefined ? undefined : `line ${location.line}`;
  return entry({ level: severity, title: message, remark: code, aside, where: whereOf(item, run), details });
}

function byFile(diagnostics: readonly InRun<Diagnostic>[]): Map<string, InRun<Diagnostic>[]> {
  const files = new Map<string, InRun<Diagnostic>[]>();
  for (const one of diagnostics) {
    const file = one.item.location?.file ?? '';
    const group = files.get(file) ?? [];
    group.push(one);
    files.set(file, group);
  }
  return files;
}

/** Files with errors come first, then those with the most warnings. */
function worstFileFirst(diagnostics: InRun<Diagnostic>[]): InRun<Diagnostic>[] {
  return [...byFile(diagnostics).values()]
    .map((group) => ({ group, errors: group.filter(({ item }) => item.severity === 'error').length }))
    .sort((a, b) => b.errors - a.errors || b.group.length - a.group.length)
    .flatMap(({ group }) => group);
}

function fileCards(shown: readonly InRun<Diagnostic>[], found: readonly InRun<Diagnostic>[]): Markup {
  const whole = byFile(found);
  const cards = [...byFile(shown)].map(([file, group]) => {
    const count = amount((whole.get(file) ?? group).length, 'diagnostic');
    return markup`<div class="card"><h3>${file || 'No file'} <small>${count}</small></h3>${group.map(diagnosticEntry)}</div>`;
  });
  return markup`${cards}`;
}

export function showDiagnostics(section: HTMLElement): void {
  showFinder(find(section, '.view'), {
    noun: 'diagnostic',
    items: readItems<Diagnostic>(section),
    textOf: ({ item, run }) => [item.message, item.code, item.location?.file, run].join('\n'),
    levels: { all: ['error', 'warning'], of: ({ item }) => item.severity },
    arrange: worstFileFirst,
    write: fileCards,
  });
}
