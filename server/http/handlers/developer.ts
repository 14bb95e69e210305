import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { settings } from "@/lib/platform/config/settings";
import { projectPath } from "@/lib/platform/process/project-path";
import { type Exchange, type Handler, sendJson } from "../exchange";
import { sendFetchResponse, toFetchRequest } from "../fetch-bridge";

async function sendTarball({ response }: Exchange, file: string): Promise<void> {
  const tarball = await readFile(file);
  response.writeHead(200, { "content-type": "application/gzip", "cache-control": "no-cache" }).end(tarball);
}

/** Older apps' lock files hold this file's hash. A copy in the data folder outlasts a package that npm replaces. */
function pinnedTarball(): string {
  const kept = path.join(settings().DATA_DIR, "gatehouse-sdk.tgz");
  return existsSync(kept) ? kept : projectPath("sdk/dist/gatehouse-sdk.tgz");
}

// Loaded on first use: most instances never need the MCP SDK or the API's description.
const ANSWERS = new Map<string, (exchange: Exchange) => Promise<void>>([
  ["/sdk/latest.tgz", (exchange) => sendTarball(exchange, projectPath("sdk/dist/latest.tgz"))],
  ["/sdk/gatehouse-sdk.tgz", (exchange) => sendTarball(exchange, pinnedTarball())],
  [
    "/api/openapi.json",
    async ({ response }) => {
      const { openApiDocument } = await import("@/lib/catalogue/openapi/document");
      sendJson(response.setHeader("access-control-allow-origin", "*"), 200, openApiDocument());
    },
  ],
  [
    "/api/docs/query/schema.json",
    async ({ response }) => {
      const { QUERY_JSON_SCHEMA } = await import("@/lib/stats/query/query-json-schema");
      sendJson(response.setHeader("access-control-allow-origin", "*"), 200, QUERY_JSON_SCHEMA);
    },
  ],
  [
    "/api/plugins/spec/openapi",
    async ({ response }) => void response.writeHead(302, { location: "/api/openapi.json" }).end(),
  ],
  ["/api/plugins/spec/swagger-ui", async ({ response }) => void response.writeHead(302, { location: "/docs" }).end()],
  [
    "/mcp",
    async ({ request, response }) => {
      const { handleMcpRequest } = await import("../../mcp/handle-mcp-request");
      await sendFetchResponse(response, await handleMcpRequest(toFetchRequest(request)));
    },
  ],
]);

export const developerHandler: Handler = (exchange) => ANSWERS.get(exchange.path)?.(exchange);
