export * from '../runners/worded-counts.js';
