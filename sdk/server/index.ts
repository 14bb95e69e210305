export {
  type Client,
  type ClientOptions,
  createClient,
  type Payment,
  type PersonEvent,
  type TrackOptions,
} from "./client";
export { GatehouseError } from "./connection";
export { clickCookie, createProxy } from "./first-party";
export { identifyToken } from "./identify-token";
export type { Link, LinkFields, LinkStats } from "./links";
export { createShield, type Shield, type ShieldOptions } from "./shield";
export { type CallTrackerOptions, createCallTracker } from "./track-calls";
export type { Visit } from "./visit";
