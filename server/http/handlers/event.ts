import type { ServerResponse } from "node:http";
import { InvalidEvent, isObject, type ParsedEvent, parseEvent, readObject } from "@/lib/ingest/parse-event";
import { type Receipt, recordEvents } from "@/lib/ingest/record-event";
import { type Sender, senderOf } from "@/lib/ingest/sender";
import { AppError, type FieldProblem, fieldError, isAppError } from "@/lib/platform/errors";
import { type Exchange, type Handler, headerOf, readText, sendJson } from "../exchange";

const MAX_BODY_BYTES = 1_000_000;
const MAX_BATCH_EVENTS = 100;

const CORS_HEADERS = { "access-control-allow-origin": "*", "access-control-allow-credentials": "true" };
const ACCEPTED_HEADERS = { ...CORS_HEADERS, "content-type": "text/plain", "content-length": 2 };
const PREFLIGHT_HEADERS = {
  "access-control-max-age": "1728000",
  "access-control-allow-methods": "GET,POST,PUT,PATCH,DELETE,OPTIONS",
  "access-control-allow-headers":
    "Authorization,Content-Type,Accept,Origin,User-Agent,DNT,Cache-Control,X-Mx-ReqToken,Keep-Alive,X-Requested-With,If-Modified-Since,X-CSRF-Token",
};

/** JSON under any content type, since trackers label it as plain text to avoid a preflight. Failing that, a form. */
async function readBody({ request }: Exchange): Promise<Record<string, unknown> | undefined> {
  const text = (await readText(request, MAX_BODY_BYTES)).trimStart();
  const isForm = !text.startsWith("{") && request.headers["content-type"]?.includes("x-www-form-urlencoded");
  return isForm ? Object.fromEntries(new URLSearchParams(text)) : readObject(text);
}

function senderIn({ request, client }: Exchange): Sender {
  return senderOf(client, (name) => headerOf(request, name));
}

async function record(exchange: Exchange, events: ParsedEvent[]): Promise<Receipt> {
  const receipt = await recordEvents(events, senderIn(exchange));
  if (receipt.dropped > 0) exchange.response.setHeader("x-plausible-dropped", receipt.dropped);
  return receipt;
}

/** The usual 202 does without this, because passing all headers to `writeHead` is much quicker than `setHeader`. */
function allowAnyOrigin(response: ServerResponse): ServerResponse {
  for (const [name, value] of Object.entries(CORS_HEADERS)) response.setHeader(name, value);
  return response;
}

async function receiveEvent(exchange: Exchange): Promise<void> {
  const { request, response } = exchange;
  try {
    const body = await readBody(exchange);
    if (!body) throw new InvalidEvent("request", "Unable to parse request body as json");
    const receipt = await record(exchange, [parseEvent(body)]);
    if (request.headers["x-debug-request"] === "true") {
      sendJson(allowAnyOrigin(response), 200, { ...receipt, address: senderIn(exchange).reportedText });
    } else {
      response.writeHead(202, ACCEPTED_HEADERS).end("ok");
    }
  } catch (error) {
    allowAnyOrigin(response);
    if (error instanceof InvalidEvent) return sendJson(response, 400, { errors: { [error.field]: [error.message] } });
    if (!isAppError(error, "too_large")) throw error;
    sendJson(response.setHeader("connection", "close"), 413, { errors: { request: [error.message] } });
  }
}

/** All or nothing, so that a refused batch can be mended and sent again whole. */
function parseBatch(bodies: unknown): ParsedEvent[] {
  if (!Array.isArray(bodies)) throw fieldError("invalid", "events", 'The body must be JSON such as {"events":[…]}.');
  if (bodies.length > MAX_BATCH_EVENTS) {
    throw fieldError("too_large", "events", `A batch holds at most ${MAX_BATCH_EVENTS} events.`);
  }
  const details: FieldProblem[] = [];
  const events = bodies.flatMap((body, index) => {
    try {
      return parseEvent(isObject(body) ? body : {});
    } catch (error) {
      if (!(error instanceof InvalidEvent)) throw error;
      details.push({ field: `events.${index}.${error.field}`, message: error.message });
      return [];
    }
  });
  const [first] = details;
  if (first) throw new AppError("invalid", `No event was recorded: ${first.field} ${first.message}.`, { details });
  return events;
}

async function receiveBatch(exchange: Exchange): Promise<void> {
  const events = parseBatch((await readBody(exchange))?.events);
  sendJson(exchange.response, 202, await record(exchange, events));
}

async function answerOtherMethod({ request, response }: Exchange): Promise<void> {
  if (request.method !== "OPTIONS") throw new AppError("method_not_allowed", "This route takes POST.");
  response.writeHead(204, PREFLIGHT_HEADERS).end();
}

export const eventHandler: Handler = (exchange) => {
  const { path, request, response } = exchange;
  if (path !== "/api/event" && path !== "/api/events") return;
  if (path === "/api/event" && request.method === "POST") return receiveEvent(exchange);
  allowAnyOrigin(response);
  return request.method === "POST" ? receiveBatch(exchange) : answerOtherMethod(exchange);
};
