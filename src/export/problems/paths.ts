/** A file as a log prints it, in the forms that CI systems match against a repository. */
import { posix } from 'node:path';
import { unescape as decodeLeniently } from 'node:querystring';
import type { Diagnostic } from '../../model/types.js';

const FILE_URL = /^file:\/\/(?:\/(?=[A-Za-z]:))?/;
const DRIVE = /^[A-Za-z]:(?=\/)/;
/** How the details of a compiler's diagnostic begin when make or ninja ran it in another directory. */
const IN_DIRECTORY = /^In directory '(?<directory>.+)':(?:\n|$)/;

/** With forward slashes, no leading `./`, and no longer a file URL. */
export function pathOf(file: string): string {
  const path = FILE_URL.test(file) ? decodeLeniently(file.replace(FILE_URL, '')) : file;
  return path.replaceAll('\\', '/').replace(/^\.\//, '');
}

/** A relative path stays relative. */
export function uriOf(file: string): string {
  const path = pathOf(file);
  const drive = DRIVE.exec(path)?.[0] ?? '';
  const encoded = path.slice(drive.length).split('/').map(encodeURIComponent).join('/');
  if (drive) return `file:///${drive}${encoded}`;
  if (encoded.startsWith('//')) return `file:${encoded}`;
  return encoded.startsWith('/') ? `file://${encoded}` : encoded;
}

/** With the directory that its details name moved into its file, which a compiler prints as seen from there. */
export function anchored<T extends Pick<Diagnostic, 'location' | 'details'>>(one: T): T {
  const { location, details = '' } = one;
  const heading = IN_DIRECTORY.exec(details);
  if (!location || !heading) return one;
  const file = posix.join(pathOf(heading.groups?.directory ?? ''), pathOf(location.file));
  return { ...one, location: { ...location, file }, details: details.slice(heading[0].length) || undefined };
}
