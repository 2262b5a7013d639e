// Makes the command set up a format's modules when it first needs them. Until then the format is a stand-in that holds
// what detection asks of it: the static fields of its class, as the build found them.
import { loadModules, ROOT } from './source-modules.js';

/** `new` on a stand-in gives an instance of the real class. */
const STAND_IN = `
  function standIn(load, fields, methods) {
    let real;
    const format = Object.assign(function () { return new (real ??= load())(); }, fields);
    for (const name of methods) format[name] = (...args) => (real ??= load())[name](...args);
    return format;
  }`;

/** An expression that loads the class, and as little else as can be. */
function loaderOf(format, modules) {
  for (const [path, exports] of modules) {
    const name = Object.keys(exports).find((key) => exports[key] === format);
    if (name) return `require('./${path}').${name}`;
  }
  throw new Error(`no module under parsers/ exports the class of the format '${format.format}'`);
}

/** Its own and those that it inherits. */
function staticsOf(format) {
  if (format === Function.prototype) return {};
  const names = Object.getOwnPropertyNames(format).filter((name) => !['length', 'name', 'prototype'].includes(name));
  return {
    ...staticsOf(Object.getPrototypeOf(format)),
    ...Object.fromEntries(names.map((name) => [name, format[name]])),
  };
}

function literalOf(value, where) {
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value)) return `[${value.map((one) => literalOf(one, where))}]`;
  if (typeof value === 'object') throw new Error(`${where} is static, so it has to be text, a pattern or a method`);
  return JSON.stringify(value);
}

function standInOf(format, modules) {
  const statics = Object.entries(staticsOf(format)).filter(([, value]) => value !== undefined);
  const methods = statics.filter(([, value]) => typeof value === 'function').map(([name]) => name);
  const fields = statics
    .filter(([name]) => !methods.includes(name))
    .map(([name, value]) => `${name}: ${literalOf(value, `${name} of the format '${format.format}'`)}`);
  return `standIn(() => ${loaderOf(format, modules)}, { ${fields} }, ${JSON.stringify(methods)})`;
}

export const lazyFormats = {
  name: 'lazy-formats',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]parsers[\\/]index\.ts$/ }, async () => {
      const modules = await loadModules('parsers');
      const standIns = modules.get('parsers/index.ts').FORMATS.map((format) => standInOf(format, modules));
      return { contents: `${STAND_IN}\nexport const FORMATS = [${standIns.join(',\n')}];`, resolveDir: ROOT };
    });
  },
};
