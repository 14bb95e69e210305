import { originOf } from "@/lib/platform/http/origin-headers";
import { readBytes } from "@/lib/platform/http/read-body";
import { receiveAlert } from "@/lib/shield/cross-tenant/receive-alert";
import { type Exchange, type Handler, sendJson } from "../exchange";
import { toFetchRequest } from "../fetch-bridge";

const ALERT_PATH = /^\/api\/v1\/sites\/([\w.:-]+)\/alerts$/;
const MAX_BODY_BYTES = 65_536;

async function answerAlert(exchange: Exchange, domain: string): Promise<void> {
  const request = toFetchRequest(exchange.request);
  const signature = request.headers.get("x-signature") ?? "";
  sendJson(
    exchange.response,
    200,
    await receiveAlert(domain, await readBytes(request, MAX_BODY_BYTES), signature, originOf(request.headers)),
  );
}

/** The one route under /api/v1 that takes a signature instead of a key. */
export const alertHandler: Handler = (exchange) => {
  const domain = exchange.request.method === "POST" && ALERT_PATH.exec(exchange.path)?.[1];
  return domain ? answerAlert(exchange, domain) : undefined;
};
