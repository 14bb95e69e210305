import { parseEvent } from "@/lib/ingest/parse-event";
import { recordEvent } from "@/lib/ingest/record-event";
import { parseAddress } from "@/lib/platform/network/address";
import { type Door, type Exchange, headerOf, readText, sendJson } from "./exchange";

const MAX_BODY_BYTES = 1_000_000;

function parseBody(text: string): Record<string, unknown> | null {
  try {
    const body = JSON.parse(text);
    return typeof body === "object" ? body : null;
  } catch {
    return null;
  }
}

async function receiveEvent({ request, response, client }: Exchange): Promise<void> {
  response.setHeader("access-control-allow-origin", "*");
  const body = parseBody(await readText(request, MAX_BODY_BYTES));
  const event = body ? parseEvent(body) : { errors: { request: ["Unable to parse request body as json"] } };
  if ("errors" in event) return sendJson(response, 400, event);

  const claimed = parseAddress(headerOf(request, "x-forwarded-for")?.split(",")[0] ?? "") ?? client.address;
  const dropped = await recordEvent(event, {
    claimedAddress: claimed.toString(),
    userAgent: request.headers["user-agent"] ?? "",
  });
  if (dropped > 0) response.setHeader("x-plausible-dropped", dropped);
  response.writeHead(202, { "content-type": "text/plain" }).end("ok");
}

export const eventDoor: Door = (exchange) =>
  exchange.path === "/api/event" && exchange.request.method === "POST" ? receiveEvent(exchange) : undefined;
