import { handleApiRequest } from "../../api/handle-api-request";
import type { Handler } from "../exchange";
import { sendFetchResponse, toFetchRequest } from "../fetch-bridge";

export const apiHandler: Handler = ({ request, response, path }) => {
  if (!/^\/api\/v\d+\//.test(path)) return;
  response.setHeader("cache-control", "no-store");
  return handleApiRequest(toFetchRequest(request)).then((answer) => sendFetchResponse(response, answer));
};
