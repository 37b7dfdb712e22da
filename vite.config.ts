import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ isSsrBuild, mode }) => {
  if (mode === 'test') {
    return {
      test: {
        include: ['test/**/*.test.ts'],
        // Browser tests spend much of their time waiting for real timeouts, so even two cores can run two files.
        maxWorkers: 2,
        testTimeout: 120_000,
        hookTimeout: 60_000,
        expect: { poll: { timeout: 15_000, interval: 25 } },
      },
    };
  }
  if (isSsrBuild)
    return { publicDir: false, ssr: { noExternal: true }, build: { outDir: 'dist/cli', target: 'node20' } };
  return {
    root: 'src',
    // Relative addresses, so that the site works from any folder of any server.
    base: './',
    publicDir: '../static',
    plugins: [svelte({ configFile: false })],
    build: { outDir: '../dist/site', emptyOutDir: true, target: 'es2023' },
  };
});
