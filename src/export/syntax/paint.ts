import type { Verdict } from '../../model/types.js';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export type Style = keyof typeof CODES;
export type Paint = (style: Style, text: string) => string;

export const VERDICT_STYLE: Record<Verdict, Style> = { pass: 'green', fail: 'red', incomplete: 'yellow' };

export function painter(colour: boolean | undefined): Paint {
  return colour ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m` : (_style, text) => text;
}
