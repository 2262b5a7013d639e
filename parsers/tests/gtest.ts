export { GtestParser } from './gtest/index.js';
