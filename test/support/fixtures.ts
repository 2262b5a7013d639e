import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** Every `fixtures/<format>/<name>.log`. Those in `mixed` hold several tools. */
export const FIXTURES = readdirSync(join(ROOT, 'fixtures'), { withFileTypes: true })
  .filter((folder) => folder.isDirectory())
  .flatMap(({ name: format }) =>
    readdirSync(join(ROOT, 'fixtures', format))
      .filter((name) => name.endsWith('.log'))
      .map((name) => {
        const path = join(ROOT, 'fixtures', format, name);
        const golden = path.replace(/\.log$/, '.expected.json');
        return { id: `${format}/${name}`, format, name, path, golden, text: readFileSync(path, 'utf8') };
      }),
  );

export function fixture(id) {
  const found = FIXTURES.find((one) => one.id === id);
  if (!found) throw new Error(`there is no fixture ${id}`);
  return found;
}

export const logsOf = (...ids) => ids.map((id) => fixture(id).text).join('\n');
export const firstLines = (id, count) => `${fixture(id).text.split('\n').slice(0, count).join('\n')}\n`;
