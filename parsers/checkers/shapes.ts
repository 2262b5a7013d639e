/** The parts that checkers' patterns are made of. */

/** A pattern from a template, in which a backslash means what it does in a literal. */
export function re(text: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw(text, ...parts));
}

export const NUMBER = String.raw`\d{1,9}`;
export const LINE = `(?<line>${NUMBER})`;
export const COLUMN = `(?<column>${NUMBER})`;

/** A path, perhaps with spaces or a drive letter, that has one of the given extensions or else any name. */
export function file(extensions?: string): string {
  const ending = extensions ? String.raw`\.(?:${extensions})` : '';
  return String.raw`(?<file>(?:[A-Za-z]:)?[^\s:"][^:"]{0,500}${ending})`;
}

/** `file:line`, or `file:line:column`. */
export function place(extensions?: string): string {
  return `${file(extensions)}:${LINE}(?::${COLUMN})?`;
}

export const PYTHON = 'py[iw]?|ipynb';
export const SCRIPT = '[cm]?[jt]sx?|vue|svelte|astro';
export const C_FAMILY = String.raw`[ch](?:c|h|pp|xx|\+\+)?|[CH]|cuh?|mm?|in[clo]|[it]pp|tcc|cppm|ixx`;

/** The marks under a line of source. */
export const CARET = /^[\s~]*\^[\s~^]*$/;
/** A line of source behind its number and a bar, or the marks under it. */
export const GUTTER = /^[> ]{0,9}(?:\d{1,9} {1,9})?\|(?: |$)/;
/** As gcc prints one. */
export const NOTE = re`^[^\s:][^:]{0,500}(?::[^:\d][^:]{0,500})?:${NUMBER}:${NUMBER}: note: `;
/** The count of ESLint's stylish formatter, which others have copied. */
export const PROBLEMS = String.raw`${NUMBER} problems? \((?<errors>${NUMBER}) errors?, (?<warnings>${NUMBER}) warnings?\)`;
