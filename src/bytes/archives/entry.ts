/** A file of an archive. Read its bytes to their end, or to their error, before asking for the next. */
export interface Entry {
  /** A folder's ends in a slash. */
  path: string;
  bytes: AsyncIterable<Buffer>;
  /** For a hard link, which has no bytes: the earlier file that has them. */
  sameAs?: string;
}
