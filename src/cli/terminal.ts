import { inert } from '../export/syntax/inert.js';
import { maskSecrets } from '../model/secrets.js';
import { cleanMessage } from '../model/text.js';

export const EXIT = { converted: 0, checkNotMet: 1, badInput: 2 } as const;

let showsStatus = false;

/** A line on the terminal that the next one replaces. Empty text clears it. */
export function setStatus(text: string): void {
  if (!process.stderr.isTTY || (!text && !showsStatus)) return;
  process.stderr.write(
    `\r\x1b[K${cleanMessage(text)
      .replaceAll('\n', ' ')
      .slice(0, (process.stderr.columns || 80) - 1)}`,
  );
  showsStatus = text !== '';
}

/** One line on stderr. File names and log text in it cannot steer the terminal or a CI system, and secrets are masked. */
export function tell(message: string): void {
  setStatus('');
  process.stderr.write(inert(`trpi: ${cleanMessage(maskSecrets(message)).replaceAll('\n', ' ')}\n`));
}

export function showsColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return stream.isTTY === true && TERM !== 'dumb';
}
