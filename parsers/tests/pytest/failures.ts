/** pytest names a failure up to three times: as it happens, above its traceback, and in the short summary. */
import type { Case, Parser } from '../../../src/api/index.js';
import { headlineOfId, namingOfHeadline, namingOfId, plainHeadline } from './node-id.js';

type Mention = 'progress' | 'traceback' | 'summary';

/** Past this many, a failure keeps what its first mention says. */
const MAX_FAILURES = 10_000;

interface Entry {
  draft: Case;
  mentions: Set<Mention>;
  /** Whether it is known only by a plug-in's headline. */
  isOdd: boolean;
}

/** The failures, or the errors, of a session. Each kind of mention lists them in the same order. */
export class Failures {
  readonly #parser: Parser;
  readonly #outcome: Pick<Case, 'status' | 'rawStatus'>;
  readonly #entries: Entry[] = [];
  readonly #byHeadline = new Map<string, Entry[]>();
  readonly #mentioned = { progress: 0, traceback: 0, summary: 0 };
  #firstMention: Mention | undefined;

  constructor(parser: Parser, outcome: Pick<Case, 'status' | 'rawStatus'>) {
    this.#parser = parser;
    this.#outcome = outcome;
  }

  byId(mention: 'progress' | 'summary', id: string): Case | undefined {
    const headline = headlineOfId(id);
    const next = this.#entries[this.#mentioned[mention]++];
    const known = this.#find(mention, headline) ?? (next?.isOdd ? next : undefined);
    if (!known) return this.#add(mention, headline, { ...namingOfId(id), ...this.#outcome });
    known.mentions.add(mention);
    return Object.assign(known.draft, namingOfId(id));
  }

  knows(id: string): boolean {
    return this.#byHeadline.has(headlineOfId(id));
  }

  byTitle(title: string): Case | undefined {
    const headline = plainHeadline(title);
    const next = this.#entries[this.#mentioned.traceback++];
    const known = headline === undefined ? next : this.#find('traceback', headline);
    if (!known) return this.#add('traceback', headline, { ...namingOfHeadline(title), ...this.#outcome });
    known.mentions.add('traceback');
    return known.draft;
  }

  /** Tests of different files may share a headline. */
  #find(mention: Mention, headline: string): Entry | undefined {
    return this.#byHeadline.get(headline)?.find((entry) => !entry.mentions.has(mention));
  }

  #add(mention: Mention, headline: string | undefined, one: Case): Case | undefined {
    this.#firstMention ??= mention;
    if (this.#entries.length >= MAX_FAILURES) {
      return mention === this.#firstMention ? this.#parser.draftCase(one) : undefined;
    }
    const entry = { draft: this.#parser.draftCase(one), mentions: new Set([mention]), isOdd: headline === undefined };
    this.#entries.push(entry);
    if (headline === undefined) return entry.draft;
    const namesakes = this.#byHeadline.get(headline);
    if (namesakes) namesakes.push(entry);
    // A copy, or the key would keep alive the whole chunk of the log that it was cut from.
    else this.#byHeadline.set(structuredClone(headline), [entry]);
    return entry.draft;
  }
}
