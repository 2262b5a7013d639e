/** pytest's names for a test: the node id `tests/test_cart.py::TestTax::test_rate[a b]`, and its headline. */
import type { Case } from '../../../src/api/index.js';

export type Naming = Pick<Case, 'name' | 'suite'>;

const DOCTEST = '[doctest] ';
/** `TestTax.test_rate`, then parameters or a subtest's description. Plug-ins give their items other headlines. */
const FUNCTION_HEADLINE = /^(?<path>[\p{L}\p{N}_.]{1,1000})(?:$|\[| [[(])/u;

/** Places at which an id is tried to end. */
const MAX_ENDS = 20;
/** After a bracket that closes nothing, these show that the parameters went on to there. */
const AFTER_ID = /^(?: - | ?$)/;

/** Where the node id at the start of the text ends. Its parameters may hold anything, spaces and brackets too. */
export function endOfId(text: string): number {
  const from = Math.max(0, text.indexOf('::'));
  const space = text.indexOf(' ', from);
  if (space < 0) return text.length;
  const open = text.indexOf('[', from);
  if (open < 0 || open > space) return space;
  let depth = 0;
  let end = 0;
  for (let at = open; at < text.length; at++) {
    const char = text[at];
    if (char === '[') depth++;
    if (char !== ']' || --depth > 0) continue;
    if (end === 0 ? (text[at + 1] ?? ' ') === ' ' : depth < 0 && AFTER_ID.test(text.slice(at + 1, at + 4)))
      end = at + 1;
    depth = 0;
  }
  const close = end > 0 ? end - 1 : text.indexOf('] ', open);
  return close < 0 ? text.length : close + 1;
}

/** The same, where something else can tell a right end: what follows it, or an earlier mention of the test. */
export function findEndOfId(text: string, isEnd: (end: number) => boolean): number {
  const likely = endOfId(text);
  if (text[likely - 1] !== ']' || isEnd(likely)) return likely;
  let tries = 0;
  for (let end = text.indexOf(']') + 1; end > 0 && tries++ < MAX_ENDS; end = text.indexOf(']', end) + 1) {
    if ((text[end] ?? ' ') === ' ' && isEnd(end)) return end;
  }
  return likely;
}

export function namingOfId(id: string): Naming {
  const open = id.indexOf('[', id.indexOf('::'));
  const last = id.lastIndexOf('::', open < 0 ? id.length : open);
  if (last < 0) return { name: id };
  const path = id.slice(0, last);
  // Before pytest 4, a class's instance was a node of its own: `TestTax::()::test_rate`.
  const suite = path.includes('::') ? path.replaceAll('::()', '').replaceAll('::', ' > ') : path;
  return { name: id.slice(last + 2), suite };
}

/** The headline of the traceback that belongs to this id. */
export function headlineOfId(id: string): string {
  const { name, suite = '' } = namingOfId(id);
  return [...suite.split(' > ').slice(1), name].join('.');
}

/** Nothing for a plug-in's headline, which cannot be told from the id. */
export function plainHeadline(title: string): string | undefined {
  if (title.startsWith(DOCTEST)) return title.slice(DOCTEST.length);
  return FUNCTION_HEADLINE.test(title) && !title.endsWith('.py') ? title : undefined;
}

export function namingOfHeadline(title: string): Naming {
  const dot = FUNCTION_HEADLINE.exec(title)?.groups?.path?.lastIndexOf('.') ?? -1;
  if (dot < 0) return { name: title };
  return { name: title.slice(dot + 1), suite: title.slice(0, dot).replaceAll('.', ' > ') };
}
