import { parseText } from '../../src/index.js';

export const lines = (...all) => `${all.join('\n')}\n`;

/** Each run as `format verdict`. */
export async function outlineOf(text, options?) {
  return (await parseText(text, options)).runs.map(({ format, verdict }) => `${format} ${verdict}`);
}

export async function casesOf(text, options?) {
  return (await parseText(text, options)).runs.flatMap((run) => run.cases);
}

/** Each case as `status name`. */
export async function resultsOf(text, options?) {
  return (await casesOf(text, options)).map(({ name, status }) => `${status} ${name}`);
}

export async function messagesOf(text) {
  return (await parseText(text)).runs.flatMap((run) => run.diagnostics.map(({ message }) => message));
}

export async function countedRunsOf(text, options?) {
  return (await parseText(text, options)).runs.map(({ format, verdict, counts }) => ({ format, verdict, counts }));
}

export const figuresOf = ({ runs }) => runs.map(({ format, verdict, tables }) => ({ format, verdict, tables }));
