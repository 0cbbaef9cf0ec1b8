import { defineConfig } from 'vitest/config';

export default defineConfig({
    test: {
        include: ['test/editor/**/*.test.ts'],
        globalSetup: ['test/editor/global-setup.ts'],
        // All files run in one process, one after the other, and share one editor window.
        isolate: false,
        fileParallelism: false,
        // Every wait ends as soon as its condition holds, so long limits cost nothing on a fast machine.
        testTimeout: 600_000,
        // A browser can lose a key press or a click.
        retry: 1,
        hookTimeout: 600_000,
        expect: { poll: { timeout: 120_000, interval: 100 } },
    },
});
