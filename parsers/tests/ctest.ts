export { CtestParser } from './ctest/index.js';
