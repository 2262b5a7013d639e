export { NodeTestParser } from './node-test/index.js';
