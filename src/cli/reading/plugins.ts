/** `--plugin`: formats from the user's own modules and problem matchers. */
import { existsSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ParserClass } from '../../api/parser.js';
import { causeOf, UserError } from '../../errors.js';
import { SESSION } from '../../parser/format.js';
import { HOST } from '../host.js';
import { loadMatchers } from './matchers/index.js';

type Resolve = (specifier: string, ...rest: unknown[]) => unknown;

/** What Node has for this besides `register`: `registerHooks` from 22.15, and before it only the private one. */
interface Hooks {
  registerHooks?(hooks: { resolve(specifier: string, context: unknown, next: Resolve): unknown }): void;
  _resolveFilename: Resolve;
}

let aliased = false;

/** Makes 'trpi' mean this installation, which a plug-in could not find by itself when it is a global one. */
function aliasLibrary(): void {
  if (aliased) return;
  aliased = true;
  const url = pathToFileURL(HOST.library).href;
  const hooks = Module as unknown as Hooks;
  if (hooks.registerHooks) {
    hooks.registerHooks({
      resolve: (name, context, next) => (name === 'trpi' ? { url, shortCircuit: true } : next(name, context)),
    });
    return;
  }
  const hook = `export const resolve = (name, context, next) => next(name === 'trpi' ? ${JSON.stringify(url)} : name, context);`;
  Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);
  const original = hooks._resolveFilename;
  hooks._resolveFilename = (name, ...rest) => original.call(Module, name === 'trpi' ? HOST.library : name, ...rest);
}

/** A file, or else a package as seen from the working directory. */
function locate(name: string): string {
  try {
    return createRequire(join(process.cwd(), 'index.js')).resolve(existsSync(name) ? resolve(name) : name);
  } catch {
    throw new Error('there is no such file or package; check the path');
  }
}

function isParserClass(value: unknown): value is ParserClass {
  if (typeof value !== 'function' || typeof value.prototype?.addCase !== 'function') return false;
  const parser = new (value as ParserClass)();
  return SESSION in parser && typeof parser.parseLine === 'function';
}

async function loadModule(path: string): Promise<ParserClass[]> {
  aliasLibrary();
  const exported = (await HOST.importModule(pathToFileURL(path).href)) as Record<string, unknown>;
  const candidates = new Set([...Object.values(exported), ...Object.values(exported.default ?? {})]);
  const classes = [...candidates].filter(isParserClass);
  if (classes.length === 0) throw new Error("it exports no subclass of Parser from 'trpi' that has a parseLine");
  const faulty = classes.find(({ detect }) => ![detect ?? []].flat().every((one) => one instanceof RegExp));
  if (faulty) throw new Error(`${faulty.name}.detect is no regular expression`);
  return classes;
}

async function loadPlugin(name: string): Promise<ParserClass[]> {
  try {
    const path = locate(name);
    return /\.jsonc?$/i.test(path) ? loadMatchers(path) : await loadModule(path);
  } catch (error) {
    throw new UserError(`plug-in ${name}: ${causeOf(error)}`);
  }
}

export async function loadPlugins(names: readonly string[] = []): Promise<ParserClass[]> {
  return (await Promise.all(names.map(loadPlugin))).flat();
}
