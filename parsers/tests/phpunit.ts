export { PhpunitParser } from './phpunit/index.js';
