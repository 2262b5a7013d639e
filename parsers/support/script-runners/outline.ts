export * from '../runners/outline.js';
