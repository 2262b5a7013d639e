export * from '../runners/js-stack.js';
