import { z } from "zod";
import { authenticateApiKey } from "@/lib/organizations/cross-tenant/authenticate-api-key";
import { isAppError, notFound } from "@/lib/platform/errors";
import { errorResponse } from "@/lib/platform/http/error-response";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/origin-headers";
import { toPublicError } from "@/lib/platform/http/public-error";
import { readFields, refuseUnstorable } from "@/lib/platform/http/read-body";
import type { Route, RouteRequest } from "@/lib/platform/http/route";
import { authenticatePlugin } from "@/lib/plugins/cross-tenant/authenticate-plugin";
import { matchRoute } from "./match-route";

const PAGING = ["cursor", "after", "before", "limit"];

/** Many clients write null for what they leave out. A change is different: there null means to clear a field. */
function withoutStrayNulls(route: Route, fields: Record<string, unknown>): Record<string, unknown> {
  const { input } = route.operation.definition;
  if (route.method !== "POST" || route.dialect || !(input instanceof z.ZodObject)) return fields;
  const takesNull = (name: string): boolean =>
    Object.hasOwn(input.shape, name) && input.shape[name].safeParse(null).success;
  return Object.fromEntries(Object.entries(fields).filter(([name, value]) => value !== null || takesNull(name)));
}

export function queryFieldsOf(request: Request): Record<string, string> {
  // A client that loops over pages often sends an empty `cursor=` the first time.
  const query = [...new URL(request.url).searchParams].filter(([name, value]) => value || !PAGING.includes(name));
  return Object.fromEntries(query);
}

async function readMergedInput(route: Route, { request, params }: RouteRequest): Promise<unknown> {
  const input = { ...queryFieldsOf(request), ...withoutStrayNulls(route, await readFields(request)), ...params };
  refuseUnstorable(input);
  return input;
}

/** A malformed id in the path is answered like an unknown one, with 404. */
export function isMalformedId(error: unknown, params: RouteRequest["params"]): boolean {
  return isAppError(error, "invalid") && "id" in params && Boolean(error.details?.some(({ field }) => field === "id"));
}

async function callRoute(route: Route, routeRequest: RouteRequest): Promise<Response> {
  refuseUnstorable(routeRequest.params);
  const input = await (route.readInput?.(routeRequest) ?? readMergedInput(route, routeRequest));
  const output = await route.operation(routeRequest.caller, input).catch((error) => {
    throw isMalformedId(error, routeRequest.params) ? notFound("Resource") : error;
  });
  if (route.respond) return route.respond(output, routeRequest);
  return route.status === 204 ? new Response(null, { status: 204 }) : Response.json(output, { status: route.status });
}

export async function handleApiRequest(request: Request, signal?: AbortSignal): Promise<Response> {
  let dialect: Route["dialect"];
  try {
    const { route, params } = matchRoute(request.method, new URL(request.url).pathname);
    dialect = route.dialect;
    const authenticate = dialect === "plausible-plugins" ? authenticatePlugin : authenticateApiKey;
    const caller = { ...(await authenticate(request.headers)), signal };
    return await callRoute(route, { request, params, caller });
  } catch (error) {
    return errorResponse(toPublicError(error, request.headers.get(REQUEST_ID_HEADER)), dialect);
  }
}
