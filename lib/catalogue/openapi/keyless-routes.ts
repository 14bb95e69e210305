import { z } from "zod";
import { capabilitiesSchema } from "@/lib/plugins/capabilities-schema";
import type { DescribedRoute } from "./describe-route";

const event = z.looseObject({
  name: z.string().describe("`pageview`, `engagement`, or your own. Also `n`."),
  url: z.string().describe("Also `u`."),
  domain: z.string().optional().describe("One site, or several separated by commas. Also `d`."),
  referrer: z.string().nullish(),
  props: z.record(z.string(), z.unknown()).optional(),
  revenue: z.object({ currency: z.string(), amount: z.union([z.number(), z.string()]) }).optional(),
  interactive: z.boolean().optional(),
  event_id: z.string().optional().describe("Makes a retry count once."),
});

const receipt = z.object({ accepted: z.number(), dropped: z.number() });
const eventErrors = z.object({ errors: z.record(z.string(), z.array(z.string())) });
const health = z.object({ status: z.string() }).catchall(z.boolean());
const served = z.object({ served: z.boolean() });

/** The routes that the HTTP server answers by itself. None takes an API key. */
export const KEYLESS_ROUTES: DescribedRoute[] = [
  {
    method: "POST",
    path: "/api/event",
    name: "events.track",
    summary: "Record a pageview or custom event, as Plausible's Events API does.",
    input: event,
    answers: { 202: "text/plain", 200: receipt.extend({ address: z.string() }), 400: eventErrors, 413: eventErrors },
  },
  {
    method: "POST",
    path: "/api/events",
    name: "events.track_many",
    summary: "Record up to 100 events of one visitor. One invalid event refuses them all.",
    input: z.object({ events: z.array(event).max(100) }),
    answers: { 202: receipt },
  },
  {
    method: "POST",
    path: "/api/v1/sites/{domain}/alerts",
    name: "shield.alert",
    summary: "Act on an account-takeover alert. X-Signature holds the body's HMAC-SHA512 in hex.",
    input: z.looseObject({ ip: z.string(), was_user: z.boolean().nullish() }),
    answers: { 200: z.object({ address: z.string(), result: z.enum(["challenge", "block", "lifted", "unchanged"]) }) },
  },
  {
    method: "GET",
    path: "/api/domains/check",
    name: "link_domains.check",
    summary: "Whether a proxy may get a certificate for a host name.",
    input: z.object({ domain: z.string() }),
    answers: { 200: served, 404: served },
  },
  {
    method: "GET",
    path: "/api/health",
    name: "instance.health",
    summary: "Whether the stores and a worker are ready.",
    input: z.object({}),
    answers: { 200: health, 503: health },
  },
  {
    method: "GET",
    path: "/api/plugins/v1/capabilities",
    name: "plugins.capabilities",
    summary: "Whether a plugin token, sent as the password of HTTP Basic, is good, and for which site.",
    input: z.object({}),
    answers: { 200: capabilitiesSchema },
  },
  {
    method: "GET",
    path: "/api/docs/query/schema.json",
    name: "stats.query_schema",
    summary: "The JSON schema of a query.",
    input: z.object({}),
    answers: { 200: z.looseObject({ title: z.string() }) },
  },
  {
    method: "GET",
    path: "/api/openapi.json",
    name: "instance.openapi",
    summary: "This description.",
    input: z.object({}),
    answers: { 200: z.looseObject({ openapi: z.string() }) },
  },
];
