import { handleApiRequest } from "../api/handle-api-request";
import type { Door } from "./exchange";
import { sendFetchResponse, toFetchRequest } from "./fetch-bridge";

export const apiDoor: Door = ({ request, response, path }) => {
  if (!/^\/api\/v\d+\//.test(path)) return;
  response.setHeader("cache-control", "no-store");
  return handleApiRequest(toFetchRequest(request)).then((answer) => sendFetchResponse(response, answer));
};
