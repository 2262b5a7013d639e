export * from '../runners/ruby-stack.js';
