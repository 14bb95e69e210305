import { existsSync } from "node:fs";

// An installed package has no sources, only the portable build that packing made.
const isPackaged = process.env.GATEHOUSE_PACKAGING || !existsSync(`${import.meta.dirname}/app`);

/** @type {import("next").NextConfig} */
export default {
  distDir: isPackaged ? "packaged-pages" : ".next",
  // Pages load when first asked for, so an instance that only collects holds none of them.
  experimental: { preloadEntriesOnStart: false },
  poweredByHeader: false,
  images: { unoptimized: true },
  // `npm run typecheck` does this; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  // Loaded once by Node and shared with the HTTP server, instead of being bundled a second time.
  serverExternalPackages: [
    "@clickhouse/client",
    "@prisma/adapter-pg",
    "@zxcvbn-ts/language-common",
    "bullmq",
    "ioredis",
    "prom-client",
    "rate-limiter-flexible",
  ],
};
