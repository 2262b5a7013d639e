import type { Markup } from '../markup.js';

export function find<T extends HTMLElement = HTMLElement>(parent: ParentNode, selector: string): T {
  const found = parent.querySelector<T>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function fill(parent: Element, content: Markup): void {
  parent.innerHTML = content.text;
}

export interface InRun<T> {
  item: T;
  /** The name of its run, where the report has several. */
  run?: string;
}

/** The items of the data blocks in an element. */
export function readItems<T>(parent: Element): InRun<T>[] {
  return [...parent.querySelectorAll<HTMLElement>('script[data-run]')].flatMap(({ textContent, dataset }) =>
    (JSON.parse(textContent) as T[]).map((item) => ({ item, run: dataset.run || undefined })),
  );
}

/** Does the work once, when the element first comes near the screen. */
export function whenNear(element: Element, work: () => void): void {
  const observer = new IntersectionObserver(
    (changes) => {
      if (!changes.some((change) => change.isIntersecting)) return;
      observer.disconnect();
      work();
    },
    { rootMargin: '600px' },
  );
  observer.observe(element);
}
