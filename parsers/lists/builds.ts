import type { ParserClass } from '../../src/api/index.js';
import { GccParser } from '../builds/gcc.js';
import { JavacParser } from '../builds/javac.js';
import { KernelBuildParser } from '../builds/kernel-build.js';
import { MsbuildParser } from '../builds/msbuild.js';
import { RustcParser } from '../builds/rustc.js';
import { TscParser } from '../builds/tsc.js';
import { EsbuildParser } from '../checkers/esbuild.js';
import { WebpackParser } from '../checkers/webpack.js';

/** Compilers and bundlers. gcc is last, since many tools print lines like its own. */
export const BUILDS: readonly ParserClass[] = [
  TscParser,
  EsbuildParser,
  WebpackParser,
  RustcParser,
  JavacParser,
  MsbuildParser,
  KernelBuildParser,
  GccParser,
];
