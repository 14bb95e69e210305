import { limitedBody } from "@/lib/platform/http/read-body";
import type { RouteRequest } from "@/lib/platform/http/route";
import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { feedResponse, getBanFeed } from "./bans/ban-feed";
import { createBan } from "./bans/create-ban";
import { listBans } from "./bans/list-bans";
import { getBan, liftBan } from "./bans/one-ban";
import { listCrawlers } from "./crawlers/list-crawlers";
import { listDecisions } from "./crowdsec/list-decisions";
import { streamDecisions } from "./crowdsec/stream-decisions";
import { connectZone, disconnectZone } from "./edge/connect-zone";
import { pushRoutes, removeRoutes } from "./edge/push-routes";
import { getShieldOverview } from "./get-overview";
import { getShieldSummary } from "./get-summary";
import { ingestLogs } from "./ingest-logs";
import * as jobs from "./jobs";
import { LOG_LIMITS } from "./logs/parse-line";
import { previewLine } from "./preview-line";
import { rotateAlertSecret } from "./rotate-alert-secret";
import { getShield, updateShield } from "./shield-settings";
import { getNotCounted } from "./traffic/get-not-counted";

async function readLogInput({ request, params }: RouteRequest): Promise<unknown> {
  return {
    ...Object.fromEntries(new URL(request.url).searchParams),
    ...params,
    log: limitedBody(request, LOG_LIMITS.bytes),
  };
}

export const manifest: Manifest = {
  operations: [
    expose(ingestLogs, {
      route: "POST /api/v1/sites/{domain}/logs",
      readInput: readLogInput,
      rawBody: { field: "log", contentType: "text/plain" },
    }),
    expose(listBans, { route: "GET /api/v1/sites/{domain}/bans", mcpTool: true }),
    expose(createBan, { route: "POST /api/v1/sites/{domain}/bans", status: 201, mcpTool: true }),
    expose(getBanFeed, {
      route: "GET /api/v1/sites/{domain}/bans/feed",
      answers: (output) => ({ 200: [output, "text/plain"] }),
      respond: (feed, { request }) => feedResponse(feed, new URL(request.url).searchParams.get("format")),
    }),
    expose(getBan, { route: "GET /api/v1/sites/{domain}/bans/{id}" }),
    expose(liftBan, { route: "DELETE /api/v1/sites/{domain}/bans/{id}", status: 204, mcpTool: true }),
    expose(listDecisions, { route: "GET /api/v1/sites/{domain}/crowdsec/v1/decisions", dialect: "crowdsec" }),
    expose(streamDecisions, { route: "GET /api/v1/sites/{domain}/crowdsec/v1/decisions/stream", dialect: "crowdsec" }),
    expose(listCrawlers, { route: "GET /api/v1/sites/{domain}/crawlers", mcpTool: true }),
    expose(getNotCounted, { route: "GET /api/v1/sites/{domain}/not-counted", mcpTool: true }),
    expose(previewLine, { route: "POST /api/v1/sites/{domain}/logs/preview" }),
    expose(getShield, { route: "GET /api/v1/sites/{domain}/shield" }),
    expose(updateShield, { route: "PATCH /api/v1/sites/{domain}/shield" }),
    expose(getShieldOverview, { route: "GET /api/v1/sites/{domain}/shield/overview", mcpTool: true }),
    expose(getShieldSummary, { route: "GET /api/v1/shield/summary" }),
    expose(connectZone, { route: "PUT /api/v1/sites/{domain}/shield/cloudflare", status: 204 }),
    expose(disconnectZone, { route: "DELETE /api/v1/sites/{domain}/shield/cloudflare", status: 204 }),
    expose(pushRoutes, { route: "PUT /api/v1/sites/{domain}/shield/routes" }),
    expose(removeRoutes, { route: "DELETE /api/v1/sites/{domain}/shield/routes", status: 204 }),
    expose(rotateAlertSecret, { route: "POST /api/v1/sites/{domain}/shield/alert-secret" }),
  ],
  auditActions,
  jobs,
};
