import { settings } from "@/lib/platform/config/settings";
import { perProcess } from "@/lib/platform/per-process";
import { VERSION } from "@/lib/platform/version";
import * as routes from "../routes";
import { describedRoute, describeRoute, type OpenApiOperation } from "./describe-route";
import { FRONT_DOOR_ROUTES } from "./front-door-paths";

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  components: object;
  paths: Record<string, Record<string, OpenApiOperation>>;
}

const DESCRIPTION =
  "An API key names the organization, and comes as a bearer token or in X-Api-Key. Lists take limit and cursor. Routes that Plausible also has keep its shapes and statuses.";

/** Made from the same zod schemas that validate each request and filter each answer. */
export const openApiDocument: () => OpenApiDocument = perProcess("openapi document", () => {
  const paths: OpenApiDocument["paths"] = {};
  for (const route of [...Object.values(routes).flat().map(describedRoute), ...FRONT_DOOR_ROUTES]) {
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: describeRoute(route) };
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
