import type { Case } from './types.js';

/** A test's suites and name for people, with one separator throughout. In `suite` itself, ` > ` parts nested suites. */
export function titleOf({ suite, name }: Pick<Case, 'suite' | 'name'>): string {
  return suite ? `${suite.replaceAll(' > ', ' › ')} › ${name}` : name;
}
