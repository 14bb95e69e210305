import { defineConfig } from "vitest/config";

const project = (name: string, test: object = {}) => ({
  extends: true as const,
  test: { name, include: [`test/${name}/**/*.test.ts`], ...test },
});

const WITH_SHARED_STORES = { globalSetup: "test/support/shared-stores.ts" };

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    maxWorkers: 2,
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    projects: [
      project("unit"),
      project("integration", WITH_SHARED_STORES),
      project("system"),
      // System tests of minutes each. CI runs them after `npm test`, to keep that under 20 minutes.
      project("long"),
      // These need redis-server, the right to mount, web servers or outside cases, which `npm test` must not.
      ...(process.env.WITH_REDIS_SERVER ? [project("redis")] : []),
      ...(process.env.CONFORMANCE_FOLDER ? [project("conformance", WITH_SHARED_STORES)] : []),
      ...(process.env.WITH_MOUNTS ? [project("disk")] : []),
      ...(process.env.PROGRAMS_HOME ? [project("programs", { globalSetup: "test/support/shared-stores.ts" })] : []),
    ],
  },
});
