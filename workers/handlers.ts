export { deliverMailHandler } from "./deliver-mail";
export { expireEventsHandler } from "./expire-events";
export { purgeSiteHandler } from "./purge-site";
export { refreshCloudflareRangesHandler } from "./refresh-cloudflare-ranges";
export { sweepIngestHandler } from "./sweep-ingest";
