/** Fits leads into a number of lines. */
import { maskSecrets } from '../model/secrets.js';
import type { Verdict } from '../model/types.js';
import type { Cause, Explanation, Lead } from './types.js';

export const DEFAULT_LINES = 40;
/** With fewer lines than this, all go to the quotes, and a cause has its kind in the margin instead of a heading. */
export const ROOM_FOR_HEADINGS = 16;

/** Leads of one cause, from several steps or logs, as one. Best first. */
export function mergeLeads(leads: readonly Lead[]): Lead[] {
  const merged = new Map<string, Lead>();
  for (const lead of leads.toSorted((a, b) => b.score - a.score)) {
    const earlier = merged.get(lead.likeness);
    if (earlier) earlier.count += lead.count;
    else merged.set(lead.likeness, { ...lead });
  }
  return [...merged.values()];
}

/** Its lines in the log's order. */
export function toCause({ kind, summary, count, source, step, location, lines }: Lead, quoted = lines.length): Cause {
  const inOrder = lines
    .slice(0, quoted)
    .map(({ number, text }) => ({ number, text }))
    .sort((a, b) => a.number - b.number);
  return { kind, summary, count, source, ...(step && { step }), ...(location && { location }), lines: inOrder };
}

function masked(cause: Cause): Cause {
  const { summary, source, step, location, lines } = cause;
  return {
    ...cause,
    summary: maskSecrets(summary),
    source: maskSecrets(source),
    ...(step && { step: maskSecrets(step) }),
    ...(location && { location: { ...location, file: maskSecrets(location.file) } }),
    lines: lines.map(({ number, text }) => ({ number, text: maskSecrets(text) })),
  };
}

/** The lines that are worth most, whichever cause they belong to. */
function fit(leads: readonly Lead[], room: number, withHeadings: boolean): Cause[] {
  const offers = leads.flatMap((lead) =>
    Array.from({ length: Math.max(1, lead.lines.length) }, (_, depth) => ({
      lead,
      depth,
      worth: depth === 0 ? lead.score : (lead.lines[depth]?.worth ?? 0),
    })),
  );
  const quoted = new Map<Lead, number>();
  let left = room;
  for (const { lead, depth } of offers.sort((a, b) => b.worth - a.worth)) {
    const cost = depth === 0 && withHeadings && lead.lines.length > 0 ? 2 : 1;
    if (cost > left || depth !== (quoted.get(lead) ?? 0)) continue;
    quoted.set(lead, depth + 1);
    left -= cost;
  }
  return [...quoted].map(([lead, count]) => toCause(lead, count));
}

/** As much as `lines` of text have room for. That a guess is one takes a line to say. */
export function answer(verdict: Verdict, isGuess: boolean, leads: readonly Lead[], lines: number): Explanation {
  const causes = fit(leads, isGuess && lines > 1 ? lines - 1 : lines, lines >= ROOM_FOR_HEADINGS).map(masked);
  return { verdict, ...(isGuess && { guess: true }), causes };
}
