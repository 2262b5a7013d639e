/** Text for a CI job's console, where some lines would be obeyed. */

/** GitHub's `::error::` after any indentation; and anywhere in a line its `##[`, Azure's `##vso[` and TeamCity's. */
const COMMAND = /(?<=^[^\S\n]{0,4000}:):|(?<=##(?:vso|teamcity)?)\[/gm;

/** With a backslash in whatever a CI system would take for a command. */
export function inert(text: string): string {
  return text.includes('::') || text.includes('##') ? text.replace(COMMAND, '\\$&') : text;
}
