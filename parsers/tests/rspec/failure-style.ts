/** The message and the place in the text of one of RSpec's failures. */
import type { Location } from '../../../src/api/index.js';
import { ownRubyFrame } from '../../support/runners/ruby-stack.js';

const MESSAGE_LINES = 3;

/** The paragraph after the quoted source, which takes several lines when `Failure/Error:` stands alone. */
export function summarise(details: string): string | undefined {
  const lines = details.split('\n', 60).map((line) => line.trim());
  const source = lines.findIndex((line) => line.startsWith('Failure/Error:'));
  const quoted = lines[source] === 'Failure/Error:' ? lines.indexOf('', source) : source;
  const rest = lines.slice(lines[0]?.startsWith('Got ') ? 0 : quoted + 1);
  const paragraph = rest.slice(rest.findIndex(Boolean)).slice(0, MESSAGE_LINES);
  const end = paragraph.findIndex((line) => line === '' || line.startsWith('# '));
  return paragraph.slice(0, end < 0 ? undefined : end).join(' ') || undefined;
}

export function locate(line: string): Location | undefined {
  const text = line.trimStart();
  return text.startsWith('# ') ? ownRubyFrame(text.slice(2)) : undefined;
}
