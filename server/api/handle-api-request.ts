import { authenticateApiKey } from "@/lib/organizations/system/authenticate-api-key";
import type { Route, RouteRequest } from "@/lib/platform/http/define-route";
import { errorResponse } from "@/lib/platform/http/error-response";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/origin-headers";
import { readFields, refuseUnstorable } from "@/lib/platform/http/read-body";
import { toPublicError } from "@/lib/platform/public-error";
import { matchRoute } from "./match-route";

async function readMergedInput({ request, params }: RouteRequest): Promise<unknown> {
  const input = { ...Object.fromEntries(new URL(request.url).searchParams), ...(await readFields(request)), ...params };
  refuseUnstorable(input);
  return input;
}

async function callRoute(route: Route, routeRequest: RouteRequest): Promise<Response> {
  refuseUnstorable(routeRequest.params);
  const input = await (route.readInput ?? readMergedInput)(routeRequest);
  const output = await route.operation(routeRequest.caller, input);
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
