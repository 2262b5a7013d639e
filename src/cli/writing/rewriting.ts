/** `--redact` and `--map-path`. */
import { UserError } from '../../errors.js';
import { anchored, pathOf } from '../../export/problems/paths.js';
import type { Rewrite } from '../../model/rewrite.js';
import { maskSecrets } from '../../model/secrets.js';
import type { Case, Diagnostic } from '../../model/types.js';

export interface RewriteFlags {
  redact?: boolean;
  mapPath?: string[];
}

const ABSOLUTE = /^(?:[A-Za-z]:)?\//;

/** With a slash at its end, so that only whole names match. `.` and nothing stand for every relative path. */
function folderOf(given: string): string {
  const path = pathOf(given);
  return path === '' || path === '.' ? '' : path.replace(/\/?$/, '/');
}

function parseMapping(flag: string): { from: string; to: string } {
  const at = flag.indexOf('=');
  if (at < 0) throw new UserError(`--map-path ${flag} is not of the form FROM=TO`);
  return { from: folderOf(flag.slice(0, at)), to: folderOf(flag.slice(at + 1)) };
}

/** The longest FROM that fits wins. */
function placer(flags: readonly string[]): NonNullable<Rewrite['place']> {
  const mappings = flags.map(parseMapping).sort((a, b) => b.from.length - a.from.length);
  return <T extends Case | Diagnostic>(given: T): T => {
    const one = anchored(given);
    const path = `${pathOf(one.location?.file ?? '')}/`;
    const found = mappings.find(({ from }) => (from === '' ? !ABSOLUTE.test(path) : path.startsWith(from)));
    const file = found && (found.to + path.slice(found.from.length)).slice(0, -1);
    return file ? { ...one, location: { ...one.location, file } } : given;
  };
}

export function rewriteOf({ redact, mapPath }: RewriteFlags): Rewrite {
  return { text: redact ? maskSecrets : undefined, place: mapPath && placer(mapPath) };
}
