// Preloaded into a measured process: tells its peak memory and its CPU time, as JSON on descriptor 3.
process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
