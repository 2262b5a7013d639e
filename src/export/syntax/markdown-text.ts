/** Log text in GitHub's Markdown, where it has to stay text. */
import { inert } from './inert.js';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  // Mentions and mail addresses are found after escapes are undone, so a word joiner has to part them.
  '@': '@&#8288;',
};

/** Markup anywhere in a line, what makes a bare address a link, and underscores other than those in snake_case. */
const INLINE_MARKUP = /[\\`*[\]|~$#&<>@]|:(?=\/\/)|(?<=www)\.|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** What starts a list or underlines a heading. */
const BLOCK_MARKUP = /^[-+=]|^:(?=:)|(?<=^\d{1,9})[.)](?=\s|$)/;

/** Text as one line that shows as it is, in a paragraph, heading, list item or table cell. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\r\n]+/g, ' ')
    .trim()
    .replace(INLINE_MARKUP, (mark) => ENTITIES[mark] ?? `\\${mark}`)
    .replace(BLOCK_MARKUP, '\\$&');
}

/** Text in a fence that is longer than any in the text. */
export function codeBlock(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${inert(text)}\n${fence}\n`;
}
