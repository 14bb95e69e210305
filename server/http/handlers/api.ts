import { OPERATOR_API } from "@/lib/operator/routes";
import { capabilitiesOf } from "@/lib/plugins/cross-tenant/authenticate-plugin";
import { handleApiRequest } from "../../api/handle-api-request";
import { handleOperatorRequest } from "../../api/handle-operator-request";
import { type Handler, sendJson } from "../exchange";
import { sendFetchResponse, toFetchRequest } from "../fetch-bridge";

export const apiHandler: Handler = ({ request, response, path }) => {
  if (!/^\/api\/(plugins\/)?v\d+\//.test(path)) return;
  response.setHeader("cache-control", "no-store");
  if (path === "/api/plugins/v1/capabilities") {
    return capabilitiesOf(toFetchRequest(request).headers).then((answer) => sendJson(response, 200, answer));
  }
  const clientLeft = new AbortController();
  response.once("close", () => response.writableEnded || clientLeft.abort());
  return handleApiRequest(toFetchRequest(request), clientLeft.signal).then((answer) =>
    sendFetchResponse(response, answer),
  );
};

export const operatorHandler: Handler = ({ request, response, path }) => {
  if (!path.startsWith(`${OPERATOR_API}/`)) return;
  response.setHeader("cache-control", "no-store");
  return handleOperatorRequest(toFetchRequest(request)).then((answer) => sendFetchResponse(response, answer));
};
