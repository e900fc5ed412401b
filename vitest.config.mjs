import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These only stop a hang: many tests start compilers and servers, on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
