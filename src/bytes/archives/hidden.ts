import { detach } from '../../model/text.js';

/** Characters by which a hidden file is remembered. An archive may hold very many, with paths of any length. */
const KEPT_PATH = 256;
/** macOS adds a file of its own beside each real one. */
const HIDDEN_FILE = /(?:^|\/)(?:\.[^./][^/]*$|__MACOSX\/)/;
const HIDDEN_PART = /(?:^|\/)\.[^./]/;

/**
 * Tells which entries of an archive are hidden. As on disk, a hidden folder is not when it was named: an archiver lists
 * each path that it was given, and then what that holds.
 */
export class HiddenEntries {
  readonly #kind: string;
  /** The folder that is being listed, and how much of its path was named. */
  #root: { path: string; named: number } | undefined;
  readonly #hidden = new Set<string>();
  #showedFile = false;

  constructor(kind: string) {
    this.#kind = kind;
  }

  get hidesAll(): boolean {
    return this.#hidden.size > 0 && !this.#showedFile;
  }

  hasHidden(path: string): boolean {
    return this.#hidden.has(path.slice(0, KEPT_PATH));
  }

  /** Ask of every entry, in their order. */
  hides(path: string): boolean {
    const isFolder = path.endsWith('/');
    let root = this.#root;
    if (!root || !path.startsWith(root.path)) {
      // A zip of the current folder does not list that folder, and many zips list none.
      const isNamed = this.#kind !== 'zip' || (isFolder && path.indexOf('/') < path.length - 1);
      root = { path, named: isNamed ? path.length : 0 };
      this.#root = isFolder ? root : undefined;
    }
    const isHidden = HIDDEN_FILE.test(path) || HIDDEN_PART.test(path.slice(root.named));
    if (isHidden) this.#hidden.add(detach(path.slice(0, KEPT_PATH)));
    else this.#showedFile ||= !isFolder;
    return isHidden;
  }
}
