import { readFile } from "node:fs/promises";
import { projectPath } from "@/lib/platform/process/project-path";
import { type Exchange, type Handler, sendJson } from "../exchange";
import { sendFetchResponse, toFetchRequest } from "../fetch-bridge";

// Loaded on first use: most instances never need the MCP SDK or the API's description.
const ANSWERS = new Map<string, (exchange: Exchange) => Promise<void>>([
  [
    "/sdk/gatehouse-sdk.tgz",
    async ({ response }) => {
      const tarball = await readFile(projectPath("sdk/dist/gatehouse-sdk.tgz"));
      response.writeHead(200, { "content-type": "application/gzip", "cache-control": "no-cache" }).end(tarball);
    },
  ],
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
