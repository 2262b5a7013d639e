export { MinitestParser } from './minitest/index.js';
