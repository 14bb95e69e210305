import type { Operator } from "@/lib/operator/define-operator-operation";
import { OPERATOR_ROUTES } from "@/lib/operator/routes";
import { settings } from "@/lib/platform/config/settings";
import { secretsMatch } from "@/lib/platform/crypto/secrets";
import { notFound } from "@/lib/platform/errors";
import { originOf } from "@/lib/platform/http/origin-headers";
import { readFields } from "@/lib/platform/http/read-body";
import { isMalformedId, queryFieldsOf } from "./handle-api-request";
import { noSuchRoute, routeMatcher } from "./match-route";

const matchRoute = routeMatcher(OPERATOR_ROUTES);

/** Without the token, and while none is set, these routes answer as unknown ones do. */
function authenticate(headers: Headers): Operator {
  const token = settings().OPERATOR_TOKEN;
  const presented = /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";
  if (!token || !secretsMatch(presented, token)) throw noSuchRoute();
  return { actor: { type: "operator", id: null, label: "OPERATOR_TOKEN" }, origin: originOf(headers) };
}

export async function handleOperatorRequest(request: Request): Promise<Response> {
  const operator = authenticate(request.headers);
  const { route, params } = matchRoute(request.method, new URL(request.url).pathname);
  const input = { ...queryFieldsOf(request), ...(await readFields(request)), ...params };
  const output = await route.operation(operator, input).catch((error) => {
    throw isMalformedId(error, params) ? notFound("Resource") : error;
  });
  return route.status === 204 ? new Response(null, { status: 204 }) : Response.json(output, { status: route.status });
}
