export { JestParser } from './jest/index.js';
