export { deliverMailHandler } from "./deliver-mail";
export { refreshCloudflareRangesHandler } from "./refresh-cloudflare-ranges";
export { sweepIngestHandler } from "./sweep-ingest";
