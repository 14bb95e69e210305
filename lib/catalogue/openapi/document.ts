import { settings } from "@/lib/platform/config/settings";
import { VERSION } from "@/lib/platform/config/version";
import { perProcess } from "@/lib/platform/process/per-process";
import { ROUTES } from "../catalogue";
import { describedRoute, describeRoute, type OpenApiOperation } from "./describe-route";
import { KEYLESS_ROUTES } from "./keyless-routes";

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  components: object;
  paths: Record<string, Record<string, OpenApiOperation>>;
}

const DESCRIPTION =
  "An API key names the organization, and comes as a bearer token or in X-Api-Key. Lists take limit (a page holds 200 at most) and cursor. Routes that Plausible also has keep its shapes and statuses.";

/** Made from the same zod schemas that validate each request and filter each answer. */
export const openApiDocument: () => OpenApiDocument = perProcess("openapi document", () => {
  const paths: OpenApiDocument["paths"] = {};
  const usesOfId = new Map<string, number>();
  for (const route of [...ROUTES.map(describedRoute), ...KEYLESS_ROUTES]) {
    const operation = describeRoute(route);
    // One operation can have several routes, and a generated client needs a name for each.
    const uses = (usesOfId.get(operation.operationId) ?? 0) + 1;
    usesOfId.set(operation.operationId, uses);
    if (uses > 1) operation.operationId += `_${uses}`;
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operation };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Gatehouse API", version: VERSION, description: DESCRIPTION },
    servers: [{ url: settings().BASE_URL }],
    components: {
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        apiKey: { type: "apiKey", in: "header", name: "X-Api-Key" },
      },
    },
    paths,
  };
});
