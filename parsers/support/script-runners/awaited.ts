export * from '../runners/awaited.js';
