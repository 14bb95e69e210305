import { defineConfig } from "vitest/config";

const project = (name: string, test: object = {}) => ({
  extends: true as const,
  test: { name, include: [`test/${name}/**/*.test.ts`], ...test },
});

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    maxWorkers: 2,
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    projects: [
      project("unit"),
      project("integration", { globalSetup: "test/support/shared-stores.ts" }),
      project("system"),
      // These need redis-server, the right to mount, and web servers, which `npm test` must not.
      ...(process.env.WITH_REDIS_SERVER ? [project("redis")] : []),
      ...(process.env.WITH_MOUNTS ? [project("disk")] : []),
      ...(process.env.PROGRAMS_HOME ? [project("programs", { globalSetup: "test/support/shared-stores.ts" })] : []),
    ],
  },
});
