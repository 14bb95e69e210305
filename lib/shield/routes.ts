import { defineRoute, type Route, type RouteRequest } from "@/lib/platform/http/define-route";
import { limitedBody } from "@/lib/platform/http/read-body";
import { feedResponse } from "./bans/ban-feed";
import { LOG_LIMITS } from "./logs/parse-line";
import * as shield from "./operations";

const SITE = "/api/v1/sites/{domain}";

async function readLogInput({ request, params }: RouteRequest): Promise<unknown> {
  return {
    ...Object.fromEntries(new URL(request.url).searchParams),
    ...params,
    log: limitedBody(request, LOG_LIMITS.bytes),
  };
}

export const shieldRoutes: Route[] = [
  defineRoute({
    method: "POST",
    path: `${SITE}/logs`,
    operation: shield.ingestLogs,
    readInput: readLogInput,
    rawBody: { field: "log", contentType: "text/plain" },
  }),
  defineRoute({ method: "GET", path: `${SITE}/bans`, operation: shield.listBans }),
  defineRoute({ method: "POST", path: `${SITE}/bans`, operation: shield.createBan, status: 201 }),
  defineRoute({
    method: "GET",
    path: `${SITE}/bans/feed`,
    operation: shield.getBanFeed,
    answers: (output) => ({ 200: [output, "text/plain"] }),
    respond: (feed, { request }) => feedResponse(feed, new URL(request.url).searchParams.get("format")),
  }),
  defineRoute({ method: "GET", path: `${SITE}/bans/{id}`, operation: shield.getBan }),
  defineRoute({ method: "DELETE", path: `${SITE}/bans/{id}`, operation: shield.liftBan, status: 204 }),
  defineRoute({ method: "GET", path: `${SITE}/shield`, operation: shield.getShield }),
  defineRoute({ method: "PATCH", path: `${SITE}/shield`, operation: shield.updateShield }),
  defineRoute({ method: "GET", path: `${SITE}/shield/overview`, operation: shield.getShieldOverview }),
  defineRoute({ method: "PUT", path: `${SITE}/shield/cloudflare`, operation: shield.connectZone, status: 204 }),
  defineRoute({ method: "DELETE", path: `${SITE}/shield/cloudflare`, operation: shield.disconnectZone, status: 204 }),
  defineRoute({ method: "PUT", path: `${SITE}/shield/routes`, operation: shield.pushRoutes }),
  defineRoute({ method: "DELETE", path: `${SITE}/shield/routes`, operation: shield.removeRoutes, status: 204 }),
  defineRoute({ method: "POST", path: `${SITE}/shield/alert-secret`, operation: shield.rotateAlertSecret }),
];
