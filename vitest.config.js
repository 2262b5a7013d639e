import { defineConfig } from 'vitest/config';
import { builtInPositionsForVite } from './scripts/built-in-positions.js';
import { pageAssetsForVite } from './scripts/page-assets.js';

export default defineConfig({
  plugins: [builtInPositionsForVite, pageAssetsForVite],
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 300_000 },
});
