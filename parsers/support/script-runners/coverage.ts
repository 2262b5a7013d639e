export * from '../runners/coverage.js';
