import { defineConfig } from 'vitest/config';

export default defineConfig({
    test: {
        include: ['test/**/*.test.ts'],
        exclude: ['test/editor/**', 'test/package/**'],
        setupFiles: ['test/support/setup.ts'],
        // Tests never assert on time, so this only has to catch a hang on a slow machine.
        testTimeout: 120_000,
        hookTimeout: 120_000,
        // The engine keeps no state between calls but caches, and loading it once per file would double the run.
        isolate: false,
        maxWorkers: '100%',
    },
});
