/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  images: { unoptimized: true },
  // `npm run typecheck` does this; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  // Loaded once by Node and shared with the front door, instead of being bundled a second time.
  serverExternalPackages: [
    "@clickhouse/client",
    "@prisma/adapter-pg",
    "@zxcvbn-ts/language-common",
    "bullmq",
    "ioredis",
    "rate-limiter-flexible",
  ],
};
