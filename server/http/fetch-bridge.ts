import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { settings } from "@/lib/platform/config/settings";
import { headerOf } from "./exchange";

export function toFetchRequest(request: IncomingMessage): Request {
  const hasBody = request.method !== "GET" && request.method !== "HEAD";
  return new Request(settings().BASE_URL + request.url, {
    method: request.method,
    headers: Object.keys(request.headers).map((name): [string, string] => [name, headerOf(request, name) ?? ""]),
    body: hasBody ? (Readable.toWeb(request) as ReadableStream) : undefined,
    duplex: "half",
  } as RequestInit);
}

export async function sendFetchResponse(response: ServerResponse, answer: Response): Promise<void> {
  // What is left of a refused upload is not worth reading just to keep the connection.
  if (answer.status === 413) response.setHeader("connection", "close");
  response.writeHead(answer.status, [...answer.headers].flat());
  if (answer.body) await pipeline(answer.body, response);
  else response.end();
}
