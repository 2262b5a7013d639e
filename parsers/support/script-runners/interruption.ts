export * from '../runners/interruption.js';
