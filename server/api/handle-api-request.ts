import { z } from "zod";
import { authenticateApiKey } from "@/lib/organizations/system/authenticate-api-key";
import { isAppError, notFound } from "@/lib/platform/errors";
import type { Route, RouteRequest } from "@/lib/platform/http/define-route";
import { errorResponse } from "@/lib/platform/http/error-response";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/origin-headers";
import { readFields, refuseUnstorable } from "@/lib/platform/http/read-body";
import { toPublicError } from "@/lib/platform/public-error";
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

async function readMergedInput(route: Route, { request, params }: RouteRequest): Promise<unknown> {
  // A loop's first request often carries `cursor=`.
  const query = [...new URL(request.url).searchParams].filter(([name, value]) => value || !PAGING.includes(name));
  const input = { ...Object.fromEntries(query), ...withoutStrayNulls(route, await readFields(request)), ...params };
  refuseUnstorable(input);
  return input;
}

/** Ids are opaque, so one of the wrong form is simply unknown. */
function namesNothing(error: unknown, params: RouteRequest["params"]): boolean {
  return isAppError(error, "invalid") && "id" in params && Boolean(error.details?.some(({ field }) => field === "id"));
}

async function callRoute(route: Route, routeRequest: RouteRequest): Promise<Response> {
  refuseUnstorable(routeRequest.params);
  const input = await (route.readInput?.(routeRequest) ?? readMergedInput(route, routeRequest));
  const output = await route.operation(routeRequest.caller, input).catch((error) => {
    throw namesNothing(error, routeRequest.params) ? notFound("Resource") : error;
  });
  if (route.respond) return route.respond(output, routeRequest);
  return route.status === 204 ? new Response(null, { status: 204 }) : Response.json(output, { status: route.status });
}

export async function handleApiRequest(request: Request): Promise<Response> {
  let dialect: Route["dialect"];
  try {
    const { route, params } = matchRoute(request.method, new URL(request.url).pathname);
    dialect = route.dialect;
    return await callRoute(route, { request, params, caller: await authenticateApiKey(request.headers) });
  } catch (error) {
    return errorResponse(toPublicError(error, request.headers.get(REQUEST_ID_HEADER)), dialect);
  }
}
