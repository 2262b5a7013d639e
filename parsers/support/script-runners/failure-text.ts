export * from '../runners/failure-text.js';
